import type { App } from '../parse/app';
import { publicFileAt, readImport } from '../parse/stylesheet/imports';
import { runsOf } from '../shared/collections';
import { layerOf, printCondition, type AtRule, type Item } from '../shared/css/items';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';

/**
 * `@import` and `@namespace` work only at the top of a file, and `@layer` by where it first stands.
 */
export function belongsInPreamble(item: Item): boolean {
  return item.kind === 'at-rule' && !item.body && /^(layer|import|namespace)$/.test(item.name);
}

/**
 * Gathers the statements that must come before all rules. They fix the order of
 * layers, so that dropping or moving rules can't change it.
 * https://www.w3.org/TR/css-cascade-5/#layer-ordering
 *
 *     @layer b { … }  @layer a { … }  @layer b { … }   →   @layer b, a;
 */
export function preambleOf(
  statements: readonly AtRule[],
  app: App,
  diagnostics: Diagnostic[],
): Item[] {
  const named = (name: string): AtRule[] =>
    statements.filter((statement) => statement.name === name);
  const order = layerOrderOf(named('layer'));
  const atTop = order[0]?.conditions.length === 0 ? 1 : 0;

  const misplaced = [
    ...named('namespace').filter(({ params }) => /^(url\(|["'])/i.test(params)),
    ...named('import').filter(({ conditions }) => conditions.length > 0),
  ];
  for (const { name, origin } of misplaced) {
    const [message, fix] =
      name === 'namespace'
        ? [
            'A default namespace would apply to every scoped stylesheet.',
            'Give the namespace a prefix.',
          ]
        : [
            'An `@import` of another site must be at the top level.',
            'Move it to the global stylesheet.',
          ];
    const problem = { code: 'invalid-import' as const, message, fix, offset: origin.offset };
    diagnostics.push(diagnose(app.stylesheets.get(origin.file)!, problem));
  }

  const distinct = (items: AtRule[]): AtRule[] => [
    ...new Map(items.map((i) => [i.params, i])).values(),
  ];
  return [
    ...order.slice(0, atTop),
    ...distinct(named('import')).map((one) => withPublicUrl(one, app)),
    ...distinct(named('namespace')),
    ...order.slice(atTop),
  ];
}

/**
 * Under `@media` or `@supports`, a layer takes its place only while the condition holds.
 *
 *     @media print { @layer b { … } }  @layer a { … }  @layer b { … }
 *       →   @media print { @layer b; }  @layer a, b;
 */
function layerOrderOf(statements: readonly AtRule[]): AtRule[] {
  const placed = new Set<string>();
  const layers = statements.flatMap((statement) => {
    const conditions = statement.conditions.filter(({ name }) => /^(media|supports)$/.test(name));
    const when = conditions.map(printCondition).join();
    return statement.params.split(',').flatMap((own) => {
      const name = [layerOf(statement.conditions), own.trim()].filter(Boolean).join('.');
      if (placed.has(` ${name}`) || placed.has(`${when} ${name}`)) return [];
      placed.add(`${when} ${name}`);
      return { when, statement: { ...statement, params: name, conditions } };
    });
  });
  return runsOf(layers, ({ when }) => [when]).map(({ values }) => ({
    ...values[0]!.statement,
    params: values.map(({ statement }) => statement.params).join(', '),
  }));
}

/** `@import "/theme.css"` → `@import "/base/theme.css"`, where the host moves its public files. */
function withPublicUrl(rule: AtRule, { project }: App): AtRule {
  const { url } = readImport(rule);
  const moved = publicFileAt(url, project) && project.host.publicFiles?.urlOf(url);
  return moved ? { ...rule, params: rule.params.replace(url, () => moved) } : rule;
}
