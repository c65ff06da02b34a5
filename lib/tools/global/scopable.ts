import type { ClassIndex } from '../../compile/class-index';
import type { Parsed } from '../../parse/app';
import type { TemplateFacts } from '../../parse/template/facts';
import { append, unique } from '../../shared/collections';
import { boundsOf, type Rule } from '../../shared/css/items';
import { allParts, type Selector } from '../../shared/css/selector';

/**
 * The rules that would match the same elements if they were moved beside one template, each with
 * that template's path. Scoping renames a class, so all of its rules must move, or none.
 */
export function findScopable(rules: readonly Rule[], index: ClassIndex): Map<Rule, string> {
  const found = new Map<Rule, string>();
  const byClass = new Map<string, Rule[]>();
  for (const rule of rules) {
    const names = classesOf(rule);
    for (const name of names) append(byClass, name, rule);
    const [template, ...others] = unique(names.map((name) => index.onlyWriterOf(name)));
    const isReady =
      template?.owner &&
      others.length === 0 &&
      !/(^|\/)node_modules\/|^public\//.test(rule.origin.file) &&
      rule.selectors.every((selector) => staysInside(selector, template));
    if (isReady) found.set(rule, template.source.path);
  }

  const staying = new Set(rules.filter((rule) => !found.has(rule)));
  for (const rule of staying) {
    for (const name of classesOf(rule)) {
      for (const other of byClass.get(name) ?? []) if (found.delete(other)) staying.add(other);
      byClass.delete(name);
    }
  }
  return found;
}

function classesOf({ selectors, conditions }: Rule): string[] {
  const parts = [...selectors, ...boundsOf(conditions)].flatMap(allParts);
  return unique(parts.flatMap((part) => (part.kind === 'class' ? part.name : [])));
}

/** A scoped `.card p` matches only a `<p>` of that template, so nothing else may render one inside. */
function staysInside(selector: Selector, { facts }: Parsed<TemplateFacts>): boolean {
  const rendersOthers =
    facts.hasRawHtml ||
    facts.tags.some(
      ({ kind, callee, nameEnd, hasModifiers }) =>
        hasModifiers || (kind === 'call' ? (callee ?? nameEnd) !== undefined : kind !== 'element'),
    );
  return selector.every(({ combinator, parts }, i) => {
    const hasInner = parts.some((part) => part.kind === 'pseudo' && part.name === 'has');
    if (!hasInner && parts.some(({ kind }) => kind === 'class')) return true;
    return i > 0 && !/[+~]/.test(combinator) && !rendersOthers;
  });
}
