import path from 'node:path';
import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/suggest';
import type { App, Parsed } from '../facts/app';
import type { ScriptFacts } from '../facts/script';
import type { DynamicCall, Reference, TemplateFacts } from '../facts/template';
import type { Unit } from '../project/layout';
import { NameIndex, resolveCallee } from './names';

export interface Edge {
  to: Unit;
  /**
   * A `call` renders it in place. A `value` is `(component "x")` or an import comment, an `import`
   * is a script's, and a `string` only spells its name.
   */
  kind: 'call' | 'value' | 'import' | 'string';
  /** The file that says so. */
  file: string;
}

export interface Edges {
  /** By the unit that they start from. Those under `undefined` start from every entry point. */
  from: Map<Unit | undefined, Edge[]>;
  /** Where `{{component x}}` may render anything at all. */
  wild: Set<Unit | undefined>;
}

export function findEdges(app: App, diagnostics: Diagnostic[]): Edges {
  const { units } = app.project.layout;
  const names = new NameIndex(units);
  const edges: Edges = {
    from: new Map([undefined, ...units].map((unit) => [unit, []])),
    wild: new Set(),
  };

  for (const template of app.templates) {
    edges.from.get(template.owner)!.push(...templateEdges(template, app, names, diagnostics));
    const wild = wildCalls(template, app);
    if (wild.length > 0) edges.wild.add(template.owner);
    diagnostics.push(...wild.map((call) => warnOfWildCall(template, call)));
  }
  const owners = ownersByModule(app);
  for (const script of app.scripts) {
    // What a helper returns can be rendered by whoever calls it.
    const owner = script.owner?.kind === 'helper' ? undefined : script.owner;
    edges.from.get(owner)!.push(...scriptEdges(script, app, names, owners));
  }
  return edges;
}

/** The path, without its extension, of the project file that a script imports. */
export function importedPath(request: string, importer: string, app: App): string | undefined {
  const prefix = `${app.project.app.modulePrefix}/`;
  if (request.startsWith(prefix)) return withoutExtension(request.slice(prefix.length));
  if (!request.startsWith('.')) return undefined;
  return withoutExtension(path.posix.join(path.posix.dirname(importer), request));
}

export function withoutExtension(file: string): string {
  return file.replace(/\.(m?[jt]s|hbs)$/, '');
}

function templateEdges(
  { source, facts, owner }: Parsed<TemplateFacts>,
  app: App,
  names: NameIndex,
  diagnostics: Diagnostic[],
): Edge[] {
  const resolve = ({ name, form }: Reference): Unit | undefined =>
    form === 'partial' ? names.partial(name) : resolveCallee(app.project.layout, name, owner);

  const named = facts.references.flatMap((reference): Edge[] => {
    const { name, form, spans } = reference;
    const to = resolve(reference);
    const kind = form === 'value' || form === 'import' ? 'value' : 'call';
    if (to) return [{ to, kind, file: source.path }];
    if (form !== 'import') return [];
    diagnostics.push(
      diagnose(source, {
        code: 'unknown-component',
        message: `The app has no component called \`${name}\`.`,
        fix: didYouMean(name, names.all(), "Remove it: an addon's components need not be listed."),
        offset: spans[0]!.start,
      }),
    );
    return [];
  });

  const starts = facts.dynamicCalls
    .flatMap((call) => call.starts ?? [])
    .map((start) => [start, '']);
  const spelled = [...facts.strings, ...starts].flatMap((text) => names.spelledBy(text));
  return [...named, ...spelled.map((to): Edge => ({ to, kind: 'string', file: source.path }))];
}

function scriptEdges(
  { source: { path: file }, facts }: Parsed<ScriptFacts>,
  app: App,
  names: NameIndex,
  owners: ReadonlyMap<string | undefined, Unit>,
): Edge[] {
  const imported = facts.imports.flatMap(
    (request) => owners.get(importedPath(request, file, app)) ?? [],
  );
  const spelled = [
    ...facts.strings.flatMap((text) => names.spelledBy(text)),
    ...facts.templates.flatMap((name) => names.route(name) ?? []),
  ];
  return [
    ...imported.map((to): Edge => ({ to, kind: 'import', file })),
    ...spelled.map((to): Edge => ({ to, kind: 'string', file })),
  ];
}

function ownersByModule({ templates, scripts }: App): Map<string | undefined, Unit> {
  return new Map(
    [...templates, ...scripts].flatMap(({ source, owner }) =>
      owner ? [[withoutExtension(source.path), owner]] : [],
    ),
  );
}

function wildCalls({ facts, owner }: Parsed<TemplateFacts>, app: App): DynamicCall[] {
  if (facts.references.some(({ form }) => form === 'import')) return [];
  return facts.dynamicCalls.filter(({ starts, yielded }) => {
    const callee = yielded && resolveCallee(app.project.layout, yielded.callee, owner);
    const components = callee && app.units.get(callee)!.template?.facts.yieldedComponents;
    return !starts && !components?.includes(yielded!.path);
  });
}

function warnOfWildCall({ source }: Parsed<TemplateFacts>, { offset }: DynamicCall): Diagnostic {
  return diagnose(source, {
    code: 'dynamic-component',
    message: 'This dynamic `{{component}}` may render any component, so the CSS of all is kept.',
    fix: 'List those that it can render in an import comment: `{{! import post-card user-card }}`.',
    offset,
  });
}
