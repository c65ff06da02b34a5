import type { App, Parsed } from '../parse/app';
import type { Import, ModuleLink, ScriptFacts } from '../parse/script/facts';
import { hasTemplateTags, withoutExtension } from '../project/file-kinds';
import { appWideRoleOf } from '../project/template-tag-roles';
import { append, closure, unique } from '../shared/collections';
import { countsWithOpenCall, weakened, type Edge } from './edge';
import type { Module, Modules } from './modules';
import type { NameIndex } from './names';
import { ResolverLists } from './resolver-lists';
import type { StringEdges } from './strings';

/** The scripts that run before the first render, whatever the route. */
const RUNS_AT_BOOT = /^[^/]+\/((app|main|router)\.\w+$|(.*\/)?(instance-)?initializers\/)/;

/** Makes edges of what a script imports and mentions. */
export class ScriptEdges {
  /** By the path of a script, its `import()`s that lead to a unit which no first render shows. */
  readonly deferred = new Map<string, Import[]>();
  readonly #lists: ResolverLists;
  readonly #routeScripts: ReadonlySet<Parsed<ScriptFacts>>;

  constructor(
    private readonly app: App,
    private readonly modules: Modules,
    private readonly names: NameIndex,
    private readonly strings: StringEdges,
  ) {
    this.#lists = new ResolverLists(app, modules);
    this.#routeScripts = routeScriptsOf(app, modules);
  }

  /**
   * Whether a script is a route's base class that belongs to no unit, and that Ember doesn't look
   * up. It counts only for those who import it.
   */
  isLooseBase(script: Parsed<ScriptFacts>): boolean {
    if (script.owner || !this.#routeScripts.has(script)) return false;
    return !appWideRoleOf(withoutExtension(script.source.path).replace(/^[^/]+\//, ''));
  }

  /** Whether a script, or one that it borrows from, looks up a component by an unknown name. */
  namesAnyComponent(script: Parsed<ScriptFacts>): boolean {
    const { borrowed } = this.#follow(this.#usedBy(script));
    return [script, ...borrowed].some(({ facts }) => facts.namesAnyComponent);
  }

  of(script: Parsed<ScriptFacts>): Edge[] {
    const { source } = script;
    const facts = this.#lists.factsOf(script);
    const lazy = this.#mayDefer(script) ? facts.imports.filter(({ lazily }) => lazily) : [];
    const behind = (one: Import): Module[] =>
      this.modules.behind({ request: one.request, name: '*' }, script);

    const edges = this.#edgesTo(this.#usedBy(script, lazy), script, [script]);
    for (const one of lazy) {
      const later = this.#edgesTo(behind(one), script, []);
      if (later.some(countsWithOpenCall)) append(this.deferred, source.path, one);
      edges.push(...later.map(weakened));
    }
    return edges;
  }

  /** To these modules, and to what the `sources` and any borrowed module among them refer to. */
  #edgesTo(
    modules: readonly Module[],
    { source, owner }: Parsed<ScriptFacts>,
    sources: readonly Parsed<ScriptFacts>[],
  ): Edge[] {
    const file = source.path;
    const { imported, borrowed } = this.#follow(modules);
    const all = unique([...sources, ...borrowed]).map((one) => this.#lists.factsOf(one));
    const routes = all.flatMap(({ templates }) =>
      templates.flatMap((one) => this.names.routes(one)),
    );
    return [
      ...imported.flatMap(({ owner: to, isOneOfMany }): Edge[] =>
        to ? [{ to, kind: 'import', file, isWeak: isOneOfMany }] : [],
      ),
      ...this.strings.of(all, owner, file),
      ...unique(routes).map((to): Edge => ({ to, kind: 'string', file })),
    ];
  }

  /** The scripts that are borrowed by way of these modules, and all other modules on the way. */
  #follow(modules: readonly Module[]): { imported: Module[]; borrowed: Set<Parsed<ScriptFacts>> } {
    const imported: Module[] = [];
    const borrowedAmong = (some: readonly Module[]): Parsed<ScriptFacts>[] =>
      some.flatMap((module) => {
        if (this.#isBorrowed(module)) return module.script!;
        imported.push(module);
        return [];
      });
    const borrowed = closure(borrowedAmong(modules), (one) => borrowedAmong(this.#usedBy(one)));
    return { imported, borrowed };
  }

  /**
   * Importing JSON, or a constant from a route's script, doesn't render that route. So the importer
   * gets no edge to such a module, but to whatever the module refers to.
   */
  #isBorrowed({ owner, script, path, isOutside }: Module): boolean {
    if (isOutside || (script && this.isLooseBase(script))) return true;
    const isPage = owner?.modules[`template:${owner.address}`] === path || path === owner?.template;
    return owner?.kind === 'route' && !isPage && script?.facts.scopedClasses.length === 0;
  }

  #usedBy(script: Parsed<ScriptFacts>, except: readonly Import[] = []): Module[] {
    const facts = this.#lists.factsOf(script);
    return [
      ...linksOf({ ...script, facts }, except).flatMap((link) => this.modules.behind(link, script)),
      ...this.modules.behindAll(this.#lists.globbedBy(script)),
    ];
  }

  /** A route's hooks load what its first render shows, and so may anything under FastBoot. */
  #mayDefer(script: Parsed<ScriptFacts>): boolean {
    const { source, facts } = script;
    const { app, layout } = this.app.project;
    return (
      facts.isRead &&
      source.path.startsWith(`${layout.folder}/`) &&
      !this.#routeScripts.has(script) &&
      !RUNS_AT_BOOT.test(source.path) &&
      !app.dependencies.includes('ember-cli-fastboot')
    );
  }
}

/** Whether a script is a test that lies among the app's files, as `post-card/component-test.js` does. */
export function isTest({ owner, facts }: Parsed<ScriptFacts>): boolean {
  return !owner && facts.imports.some(({ request }) => /^(ember-)?(qunit|mocha)$/.test(request));
}

function linksOf(
  { facts, owner, source }: Parsed<ScriptFacts>,
  except: readonly Import[],
): (ModuleLink | undefined)[] {
  // A file that only passes another on is looked up under its own name. An index file is not.
  const isLookedUp = owner || !/\/index\.\w+$/.test(source.path);
  // The templates of a file that is no unit are not read, and may use any of its imports.
  const uses = !owner && hasTemplateTags(source.path) ? facts.bindings.keys() : facts.uses;
  return [
    ...unique(uses).map((name) => facts.bindings.get(name)),
    ...facts.imports
      .filter((one) => !one.isByName && !except.includes(one))
      .map(({ request }) => ({ request, name: '*' })),
    ...(isLookedUp ? [facts.exports.get('default')].filter((link) => link !== 'own') : []),
  ];
}

/**
 * The scripts that hold routes' hooks: each route's own, and those that its class is made from.
 *
 *     export default Base.extend(Paged, {…})   →   this script, Base's, Paged's, and their bases'
 */
function routeScriptsOf(app: App, modules: Modules): Set<Parsed<ScriptFacts>> {
  const basesOf = (script: Parsed<ScriptFacts>): Parsed<ScriptFacts>[] => {
    const { bases, bindings, exports: exported } = script.facts;
    return [...bases.map((name) => bindings.get(name)), exported.get('default')]
      .flatMap((link) => modules.behind(link, script))
      .flatMap((module) => module.script ?? []);
  };
  return closure(app.scripts.filter(isRoute), basesOf);
}

function isRoute({ owner, source }: Parsed<ScriptFacts>): boolean {
  return Object.entries(owner?.modules ?? {}).some(
    ([specifier, file]) => file === source.path && specifier.startsWith('route:'),
  );
}
