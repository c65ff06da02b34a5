import type { App, Parsed } from '../parse/app';
import { APP_CONFIG } from '../parse/outside-modules';
import type { Import, ScriptFacts } from '../parse/script/facts';
import type { DynamicCall, TemplateFacts } from '../parse/template/facts';
import { isUnread } from '../parse/template/unread-template';
import type { Layout, Unit } from '../project/layout';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { didYouMean } from '../shared/diagnostics/suggest';
import { dasherize } from '../shared/names';
import { weakened, type Edge } from './edge';
import type { Modules } from './modules';
import { NameIndex, resolveCallee } from './names';
import { roleEdges } from './role-edges';
import { isTest, ScriptEdges } from './script-edges';
import { StringEdges } from './strings';

export interface Edges {
  /** By the unit that they start from. Those under `undefined` start from every entry point. */
  from: Map<Unit | undefined, Edge[]>;
  /** Where `{{component x}}` may render anything at all. */
  wild: Set<Unit | undefined>;
  /** The `import()`s that wait for the CSS of what they load, which so need not be there before. */
  lazy: Map<Unit, LazyEdge[]>;
  /** In an Ember app, those that wait for the whole CSS, by the path of their script. */
  deferred: ReadonlyMap<string, Import[]>;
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
    deferred: new Map(),
  };
  if (layout.jsxEntries) {
    for (const script of app.scripts) addImportEdges(script, modules, edges);
    return edges;
  }

  const config = app.outside.filter(({ source }) => source.path === APP_CONFIG);
  const strings = new StringEdges(app, modules, names);
  const ofScripts = new ScriptEdges(app, modules, names, strings);
  const counted = [...app.scripts, ...config];
  const isAnyOpen = [...app.scripts, ...app.outside].some(({ facts }) => facts.namesAnyComponent);
  const open = isAnyOpen ? counted.filter((script) => ofScripts.namesAnyComponent(script)) : [];
  edges.wild = new Set(wildOwners(open, app, modules, diagnostics));
  // Without the whole, nothing else would bring the CSS behind a weak edge.
  const { loadRest = true } = app.project.options;
  if (loadRest) edges.deferred = ofScripts.deferred;

  const notEverywhere = app.scripts.filter(
    (script) => isTest(script) || ofScripts.isLooseBase(script),
  );
  const weakFiles = new Set(notEverywhere.map(({ source }) => source.path));
  const add = (owner: Unit | undefined, found: Edge[]): void => {
    const own = edges.from.get(owner)!;
    for (const edge of found) {
      const { to, kind, file } = edge;
      if (!loadRest) own.push({ to, kind, file, isWeak: false });
      else own.push(!owner && weakFiles.has(file) ? weakened(edge) : edge);
    }
  };

  const scripts = new Map(app.scripts.map((script) => [script.source.path, script]));
  for (const template of app.templates) {
    const { facts, owner, source } = template;
    const around = scripts.get(source.path);
    add(owner, [
      ...(around
        ? importedEdges(template, around, modules, ofScripts)
        : namedEdges(template, layout, modules, names)),
      ...listedEdges(template, around, layout, names, diagnostics),
      ...layoutEdges(template, names),
      ...strings.of([facts], owner, source.path),
      ...strings.handedOnBy(facts, owner, source.path),
    ]);
  }
  for (const script of counted) add(callerOf(script), ofScripts.of(script));
  add(undefined, overrideEdges(app, strings));
  for (const [from, edge] of roleEdges(app, edges.from)) edges.from.get(from)!.push(edge);
  return edges;
}

/** What a helper returns can be rendered by whoever calls it. */
function callerOf({ owner }: Parsed<ScriptFacts>): Unit | undefined {
  return owner?.kind === 'helper' ? undefined : owner;
}

/** The units that may render any component. Each such `{{component x}}` gets a warning. */
function wildOwners(
  openScripts: readonly Parsed<ScriptFacts>[],
  app: App,
  modules: Modules,
  diagnostics: Diagnostic[],
): (Unit | undefined)[] {
  const ofTemplates = app.templates.filter((template) => {
    const wild = wildCalls(template, app, modules);
    // A library's CSS is not split.
    if (!app.project.host.library && !isUnread(template.facts))
      diagnostics.push(...wild.map((call) => warnOfWildCall(template, call)));
    return wild.length > 0;
  });
  const ofScripts = openScripts.filter(({ owner }) => {
    const template = owner && app.units.get(owner)!.template;
    return !(template && hasImportComment(template.facts));
  });
  return [...ofTemplates.map(({ owner }) => owner), ...ofScripts.map(callerOf)];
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
function overrideEdges({ project }: App, strings: StringEdges): Edge[] {
  const file = 'package.json';
  const given = (project.host.addonModules?.() ?? []).flatMap(
    (one) => RESOLVABLE.exec(one)?.[1] ?? [],
  );
  const overrides = strings.of([{ strings: given.map((name) => [name]) }], undefined, file);
  // No first visit waits for what only such an addon may take from a source package.
  const shared = project.layout.units.filter((unit) => unit.package?.isShared);
  return [
    ...overrides.filter(({ to }) => !to.package),
    ...shared.map((to): Edge => ({ to, kind: 'value', file, isWeak: true })),
  ];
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
    // For each of a component's files, the resolver falls back on its name with underscores.
    const other = layout.resolve(dasherize(name).replaceAll('-', '_'), owner);
    return [
      ...edgesTo(to ? [to] : [], callee && form !== 'value' ? 'call' : 'value', template),
      ...edgesTo(other && other !== to ? [other] : [], 'value', template),
    ];
  });
}

/** `<Page @layoutName="layouts/wide">` has a classic component render templates/layouts/wide.hbs. */
function layoutEdges(template: Parsed<TemplateFacts>, names: NameIndex): Edge[] {
  const units = template.facts.arguments
    .flatMap(({ name, inputs }) => (name === 'layoutName' ? inputs : []))
    .flatMap((input) => (input.kind === 'text' ? names.routes(input.text) : []));
  return edgesTo(units, 'string', template);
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
        fix: didYouMean(
          name,
          names.all(),
          "Remove it. You don't need to list an addon's components.",
        ),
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
  ofScripts: ScriptEdges,
): Edge[] {
  return template.facts.references.flatMap(({ name, form }) => {
    const callee = /^(angle|curly)$/.test(form) && modules.calleeOf(name, template.owner);
    if (callee) return edgesTo([callee], 'call', template);
    const behind = modules.behind(around.facts.bindings.get(name), around);
    const borrowed = behind.flatMap(({ script, isOutside }) =>
      script && (isOutside || ofScripts.isLooseBase(script)) ? script : [],
    );
    return [
      ...edgesTo(
        behind.flatMap(({ owner }) => owner ?? []),
        'value',
        template,
      ),
      ...borrowed.flatMap((script) => ofScripts.of(script)),
    ];
  });
}

export function hasImportComment({ references }: TemplateFacts): boolean {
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
      'This dynamic `{{component}}` may render any component, so one may appear before its CSS has loaded.',
    fix: 'List the components that it can render in an import comment: `{{! import post-card user-card }}`.',
    offset,
  });
}
