import type { App, Parsed } from '../parse/app';
import { APP_CONFIG } from '../parse/outside-modules';
import type { Import, ModuleLink, ScriptFacts } from '../parse/script/facts';
import type { DynamicCall, TemplateFacts } from '../parse/template/facts';
import { isUnread } from '../parse/template/unread-template';
import type { Layout, Unit } from '../project/layout';
import { closure, unique } from '../shared/collections';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { didYouMean } from '../shared/diagnostics/suggest';
import type { Module, Modules } from './modules';
import { NameIndex, resolveCallee } from './names';
import { roleEdges } from './role-edges';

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
  /** The `import()`s that wait for the CSS of what they load, which so need not be there before. */
  lazy: Map<Unit, LazyEdge[]>;
}

export interface LazyEdge extends Import {
  to: Unit;
}

/**
 * Finds everything that may bring a unit onto the page.
 *
 *     <PostCard />                a `call` of post-card
 *     (component "post-card")     a `value`
 *     import Card from './card'   an `import`
 *     const name = 'post-card'    a `string`
 */
export function findEdges(app: App, modules: Modules, diagnostics: Diagnostic[]): Edges {
  const { layout } = app.project;
  const { units } = layout;
  const names = new NameIndex(units);
  const edges: Edges = {
    from: new Map([undefined, ...units].map((unit) => [unit, []])),
    wild: new Set(),
    lazy: new Map(),
  };
  if (layout.bundlerEntries) {
    for (const script of app.scripts) addImportEdges(script, modules, edges);
    return edges;
  }

  const scripts = new Map(app.scripts.map((script) => [script.source.path, script]));
  for (const template of app.templates) {
    const around = scripts.get(template.source.path);
    edges.from
      .get(template.owner)!
      .push(
        ...(around
          ? importedEdges(template, around, modules, names)
          : namedEdges(template, layout, modules, names)),
        ...listedEdges(template, around, layout, names, diagnostics),
        ...spelledEdges(template, names),
      );

    const wild = wildCalls(template, app, modules);
    if (wild.length > 0) edges.wild.add(template.owner);
    // A library's CSS is not split.
    if (!app.project.host.library && !isUnread(template.facts))
      diagnostics.push(...wild.map((call) => warnOfWildCall(template, call)));
  }
  const config = app.outside.filter(({ source }) => source.path === APP_CONFIG);
  for (const script of [...app.scripts, ...config]) {
    // What a helper returns can be rendered by whoever calls it.
    const owner = script.owner?.kind === 'helper' ? undefined : script.owner;
    edges.from.get(owner)!.push(...scriptEdges(script, modules, names));
    const template = script.owner && app.units.get(script.owner)!.template;
    if (script.facts.namesAnyComponent && !(template && hasImportComment(template.facts)))
      edges.wild.add(owner);
  }
  edges.from.get(undefined)!.push(...overrideEdges(app, names));
  for (const [from, edge] of roleEdges(app, edges.from)) edges.from.get(from)!.push(edge);
  return edges;
}

/** In a JSX app nothing is looked up by name, so imports are all the edges that there are. */
function addImportEdges(script: Parsed<ScriptFacts>, modules: Modules, edges: Edges): void {
  const imports = script.facts.imports.flatMap((one) => {
    const to = !one.isOnlyTypes && modules.find(one.request, script.source.path)?.owner;
    return to ? { ...one, to } : [];
  });
  const eager = [
    ...imports.flatMap(({ lazily, to }) => (lazily ? [] : to)),
    ...modules.fitting(script).flatMap(({ owner }) => owner ?? []),
  ];
  edges.from.set(script.owner, edgesTo(eager, 'import', script));
  edges.lazy.set(
    script.owner!,
    imports.filter(({ lazily }) => lazily),
  );
}

const RESOLVABLE =
  /^(?:templates\/)?(?:components|helpers)\/(.+?)(?:\/(?:index|template|component))?\.\w+$/;

/** An app can override an addon's component by its name. The addon may then call it on any page. */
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

/** For an .hbs template, which finds components by name. */
function namedEdges(
  template: Parsed<TemplateFacts>,
  layout: Layout,
  modules: Modules,
  names: NameIndex,
): Edge[] {
  const { facts, owner } = template;
  return facts.references.flatMap(({ name, form }) => {
    if (form === 'import') return [];
    const callee = form === 'partial' ? names.partial(name) : modules.calleeOf(name, owner);
    const to = callee ?? resolveCallee(layout, name, owner);
    return to ? edgesTo([to], callee && form !== 'value' ? 'call' : 'value', template) : [];
  });
}

/** `{{! import post-card }}`. In a template tag, it may also list a name of the script `around` it. */
function listedEdges(
  template: Parsed<TemplateFacts>,
  around: Parsed<ScriptFacts> | undefined,
  layout: Layout,
  names: NameIndex,
  diagnostics: Diagnostic[],
): Edge[] {
  return template.facts.references.flatMap(({ name, form, spans }) => {
    if (form !== 'import' || around?.facts.bindings.has(name)) return [];
    const to = resolveCallee(layout, name, template.owner);
    if (to) return edgesTo([to], 'value', template);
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

/** For a template tag, which finds components by the imports of the script `around` it. */
function importedEdges(
  template: Parsed<TemplateFacts>,
  around: Parsed<ScriptFacts>,
  modules: Modules,
  names: NameIndex,
): Edge[] {
  return template.facts.references.flatMap(({ name, form }) => {
    const callee = /^(angle|curly)$/.test(form) && modules.calleeOf(name, template.owner);
    if (callee) return edgesTo([callee], 'call', template);
    const behind = modules.behind(around.facts.bindings.get(name), around);
    const outside = behind.flatMap(({ script, isOutside }) => (isOutside ? script! : []));
    return [
      ...edgesTo(
        behind.flatMap(({ owner }) => owner ?? []),
        'value',
        template,
      ),
      ...outside.flatMap((script) => scriptEdges(script, modules, names)),
    ];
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
  const imported = new Set<Unit>();
  const scripts = closure([script], (one) => {
    const all = [
      ...linksOf(one).flatMap((link) => modules.behind(link, one)),
      ...modules.behindPatterns(one),
    ];
    for (const module of all) if (module.owner && !isBorrowed(module)) imported.add(module.owner);
    return all.flatMap((module) => (isBorrowed(module) ? module.script! : []));
  });
  const spelled = [...scripts].flatMap(({ facts }) => [
    ...facts.strings.flatMap((text) => names.spelledBy(text)),
    ...facts.templates.flatMap((name) => names.routes(name)),
  ]);
  return [
    ...edgesTo([...imported], 'import', script),
    ...edgesTo(unique(spelled), 'string', script),
  ];
}

function linksOf({ facts, owner, source }: Parsed<ScriptFacts>): (ModuleLink | undefined)[] {
  // A file that only passes another on is looked up under its own name. An index file is not.
  const isLookedUp = owner || !/\/index\.\w+$/.test(source.path);
  return [
    ...unique(facts.uses).map((name) => facts.bindings.get(name)),
    ...facts.imports.flatMap(({ request, isByName }) => (isByName ? [] : { request, name: '*' })),
    ...(isLookedUp ? [facts.exports.get('default')].filter((link) => link !== 'own') : []),
  ];
}

/**
 * Importing JSON, or a constant from a route's script, doesn't render that route. So the importer
 * gets no edge to such a module, but to whatever the module refers to.
 */
function isBorrowed({ owner, script, path, isOutside }: Module): boolean {
  if (isOutside) return true;
  const isPage = owner?.modules[`template:${owner.address}`] === path || path === owner?.template;
  return owner?.kind === 'route' && !isPage && script?.facts.scopedClasses.length === 0;
}

function hasImportComment({ references }: TemplateFacts): boolean {
  return references.some(({ form }) => form === 'import');
}

function wildCalls(
  { facts, owner }: Parsed<TemplateFacts>,
  app: App,
  modules: Modules,
): DynamicCall[] {
  if (hasImportComment(facts)) return [];
  return facts.dynamicCalls.filter(({ starts, yielded }) => {
    const callee = yielded && modules.calleeOf(yielded.callee, owner);
    const components = callee && app.units.get(callee)!.template?.facts.yieldedComponents;
    return !starts && !components?.includes(yielded!.path);
  });
}

function warnOfWildCall({ source }: Parsed<TemplateFacts>, { offset }: DynamicCall): Diagnostic {
  return diagnose(source, {
    code: 'dynamic-component',
    message:
      'This dynamic `{{component}}` may render any component, so one may be shown before its CSS has come.',
    fix: 'List those that it can render in an import comment: `{{! import post-card user-card }}`.',
    offset,
  });
}
