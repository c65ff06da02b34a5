import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/suggest';
import type { ModuleLink, ScriptFacts } from '../facts/script';
import type { DynamicCall, TemplateFacts } from '../facts/template';
import type { App, Parsed } from '../parse/app';
import type { Unit } from '../project/layout';
import { closure, unique } from '../support/collections';
import type { Module, Modules } from './modules';
import { NameIndex } from './names';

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

export function findEdges(app: App, modules: Modules, diagnostics: Diagnostic[]): Edges {
  const { units } = app.project.layout;
  const names = new NameIndex(units);
  const edges: Edges = {
    from: new Map([undefined, ...units].map((unit) => [unit, []])),
    wild: new Set(),
  };

  const scripts = new Map(app.scripts.map((script) => [script.source.path, script]));
  for (const template of app.templates) {
    const around = scripts.get(template.source.path);
    const named = around
      ? importedEdges(template, around, modules)
      : namedEdges(template, modules, names, diagnostics);
    edges.from.get(template.owner)!.push(...named, ...spelledEdges(template, names));

    const wild = wildCalls(template, app, modules);
    if (wild.length > 0) edges.wild.add(template.owner);
    // A library keeps all of its CSS anyway.
    if (!app.project.host.library)
      diagnostics.push(...wild.map((call) => warnOfWildCall(template, call)));
  }
  for (const script of app.scripts) {
    // What a helper returns can be rendered by whoever calls it.
    const owner = script.owner?.kind === 'helper' ? undefined : script.owner;
    edges.from.get(owner)!.push(...scriptEdges(script, modules, names));
  }
  edges.from.get(undefined)!.push(...overrideEdges(app, names));
  return edges;
}

const RESOLVABLE =
  /^(?:templates\/)?(?:components|helpers)\/(.+?)(?:\/(?:index|template|component))?\.\w+$/;

/** A unit with the name of an addon's takes its place, and may have no caller but the addon. */
function overrideEdges({ project }: App, names: NameIndex): Edge[] {
  const given = (project.host.addonModules?.() ?? []).flatMap(
    (file) => RESOLVABLE.exec(file)?.[1] ?? [],
  );
  return unique(given.flatMap((name) => names.spelledBy([name]))).map((to) => ({
    to,
    kind: 'string',
    file: 'package.json',
  }));
}

function edgesTo(units: readonly Unit[], kind: Edge['kind'], { source }: Parsed<unknown>): Edge[] {
  return units.map((to) => ({ to, kind, file: source.path }));
}

/** In a template that looks its names up. */
function namedEdges(
  template: Parsed<TemplateFacts>,
  modules: Modules,
  names: NameIndex,
  diagnostics: Diagnostic[],
): Edge[] {
  return template.facts.references.flatMap(({ name, form, spans }) => {
    const to = form === 'partial' ? names.partial(name) : modules.calleeOf(name, template.owner);
    if (to)
      return edgesTo([to], form === 'value' || form === 'import' ? 'value' : 'call', template);
    if (form !== 'import') return [];
    diagnostics.push(
      diagnose(template.source, {
        code: 'unknown-component',
        message: `The app has no component called \`${name}\`.`,
        fix: didYouMean(name, names.all(), "Remove it: an addon's components need not be listed."),
        offset: spans[0]!.start,
      }),
    );
    return [];
  });
}

/** In a template tag, whose names are those of the script `around` it. */
function importedEdges(
  template: Parsed<TemplateFacts>,
  around: Parsed<ScriptFacts>,
  modules: Modules,
): Edge[] {
  return template.facts.references.flatMap(({ name, form }) => {
    const callee = form !== 'value' && modules.calleeOf(name, template.owner);
    if (callee) return edgesTo([callee], 'call', template);
    const behind = modules.behind(around.facts.bindings.get(name), around);
    return edgesTo(
      behind.flatMap(({ owner }) => owner ?? []),
      'value',
      template,
    );
  });
}

function spelledEdges(template: Parsed<TemplateFacts>, names: NameIndex): Edge[] {
  const { strings, dynamicCalls } = template.facts;
  const starts = dynamicCalls.flatMap((call) => call.starts ?? []).map((start) => [start, '']);
  return edgesTo(
    [...strings, ...starts].flatMap((text) => names.spelledBy(text)),
    'string',
    template,
  );
}

function scriptEdges(script: Parsed<ScriptFacts>, modules: Modules, names: NameIndex): Edge[] {
  const importsOf = (one: Parsed<ScriptFacts>): Module[] =>
    linksOf(one).flatMap((link) => modules.behind(link, one));
  // Importing a route's class or constant takes on what that script refers to, and not the route's page.
  const scripts = [
    ...closure([script], (one) =>
      importsOf(one).flatMap((module) => (isRouteCode(module) ? module.script! : [])),
    ),
  ];
  const imported = scripts
    .flatMap(importsOf)
    .flatMap((module) => (isRouteCode(module) ? [] : (module.owner ?? [])));
  const spelled = scripts.flatMap(({ facts }) => [
    ...facts.strings.flatMap((text) => names.spelledBy(text)),
    ...facts.templates.flatMap((name) => names.route(name) ?? []),
  ]);
  return [...edgesTo(imported, 'import', script), ...edgesTo(spelled, 'string', script)];
}

function linksOf({ facts, owner }: Parsed<ScriptFacts>): (ModuleLink | undefined)[] {
  return [
    ...unique(facts.uses).map((name) => facts.bindings.get(name)),
    ...facts.imports.flatMap(({ request, isByName }) => (isByName ? [] : { request, name: '*' })),
    // A unit that only passes another on is looked up under its own name. An index file is not.
    ...(owner ? [facts.exports.get('default')].filter((link) => link !== 'own') : []),
  ];
}

function isRouteCode({ owner, script, path }: Module): boolean {
  return (
    owner?.kind === 'route' && path !== owner.template && script?.facts.scopedClasses.length === 0
  );
}

function wildCalls(
  { facts, owner }: Parsed<TemplateFacts>,
  app: App,
  modules: Modules,
): DynamicCall[] {
  if (facts.references.some(({ form }) => form === 'import')) return [];
  return facts.dynamicCalls.filter(({ starts, yielded }) => {
    const callee = yielded && modules.calleeOf(yielded.callee, owner);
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
