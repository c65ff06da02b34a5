import type { App, Parsed } from '../parse/app';
import type { ListedModule, ModuleLink, ModuleList, ScriptFacts } from '../parse/script/facts';
import { withoutExtension } from '../project/file-kinds';
import { unique, upsert } from '../shared/collections';
import type { Pattern } from '../shared/pattern';
import type { Module, Modules } from './modules';

type Script = Parsed<ScriptFacts>;

/** A script's facts with nothing of its lists, and what its globs still bring in. */
interface Unlisted {
  facts: ScriptFacts;
  globbed: Module[];
}

const FOLDERS = ['templates', 'routes', 'controllers', 'components', 'helpers'];
const POD_FILE = /\/(template|route|controller|component)\.\w+$/;

/** What stands before a module's path in its key: `./`, `my-app/`, `@org/app/`, or an unknown. */
const KEY_PREFIX = /^((@[^/]+\/)?[^/]+\/)?$/;

/**
 * The lists by which an app gives its modules to the resolver. A list renders nothing, so a module
 * that is in it under its own name gets no edge from it. Ember finds it by name, and so do we.
 *
 *     modules = { ...import.meta.glob('./templates/*'), './routes/about': About }
 */
export class ResolverLists {
  readonly #unlisted = new Map<Script, Unlisted>();

  constructor(
    private readonly app: App,
    private readonly modules: Modules,
  ) {
    const lists = new Map<ModuleList, Script>();
    for (const script of app.scripts)
      if (script.facts.resolverList) lists.set(script.facts.resolverList, script);
    for (const [{ parts }, script] of lists) {
      for (const name of parts)
        for (const [list, from] of this.#listsBehind(script.facts.bindings.get(name), script))
          if (!list.isUsedHere) lists.set(list, from);
    }

    // A glob may be given other keys, as by `key.replace('components/pages/', 'templates/')`.
    const texts = [...lists.keys()].flatMap((list) => list.texts).join(' ');
    const newFolders = FOLDERS.filter((folder) => new RegExp(`\\b${folder}\\b`).test(texts));
    const shared = this.#sharedItems(lists);
    const items = new Map<Script, Map<number, ListedModule>>();
    for (const [list, script] of lists) {
      for (const item of list.items)
        if (!shared.has(placeOf(item, script)))
          upsert(items, script, () => new Map()).set(item.start, item);
    }
    for (const [script, own] of items)
      this.#unlisted.set(script, this.#without([...own.values()], script, newFolders));
  }

  /** A script's facts, as if it had no such list. */
  factsOf(script: Script): ScriptFacts {
    return this.#unlisted.get(script)?.facts ?? script.facts;
  }

  /** What a script's globs and built paths bring in, less what they only list. */
  globbedBy(script: Script): Module[] {
    return this.#unlisted.get(script)?.globbed ?? this.modules.fitting(script);
  }

  #listsBehind(link: ModuleLink | undefined, importer: Script): [ModuleList, Script][] {
    return this.modules
      .exportsBehind(link, importer)
      .flatMap(({ module: { script }, name }) =>
        [...(script?.facts.exportedLists ?? [])]
          .filter(([exported]) => name === '*' || name === exported)
          .map(([, list]): [ModuleList, Script] => [list, script!]),
      );
  }

  /** The items of the exported lists that some other code uses too, and so may render from. */
  #sharedItems(lists: ReadonlyMap<ModuleList, Script>): Set<string> {
    if ([...lists.values()].every(({ facts }) => facts.exportedLists.size === 0)) return new Set();
    const shared = new Map<ModuleList, Script>();
    const share = (link: ModuleLink | undefined, script: Script): void => {
      for (const [list, from] of this.#listsBehind(link, script)) shared.set(list, from);
    };
    for (const script of this.app.scripts) {
      const { bindings, imports, uses } = script.facts;
      const parts = [...lists].flatMap(([list, from]) => (from === script ? list.parts : []));
      const otherUses = new Set(withoutOnce(uses, parts));
      for (const [name, link] of bindings)
        if (!parts.includes(name) || otherUses.has(name)) share(link, script);
      for (const { request, standIn } of imports)
        if (standIn) share({ request, name: '*' }, script);
    }
    for (const [{ parts }, script] of shared)
      for (const name of parts) share(script.facts.bindings.get(name), script);
    return new Set(
      [...shared].flatMap(([list, script]) => list.items.map((item) => placeOf(item, script))),
    );
  }

  #without(
    items: readonly ListedModule[],
    script: Script,
    newFolders: readonly string[],
  ): Unlisted {
    const { facts } = script;
    const globs = items.flatMap(({ pattern }) => pattern ?? []);
    const keepsItsName = (module: Module): boolean =>
      this.#isFoundByName(module) && newFolders.every((one) => module.path.includes(`/${one}/`));

    const listed = items.filter((item) => this.#isUnderItsOwnName(item, script));
    const starts = new Set(listed.map(({ importAt }) => importAt));
    const keys = new Set(items.flatMap(({ key }) => (key ? [key.join('*'), ...key] : [])));
    return {
      facts: {
        ...facts,
        uses: withoutOnce(
          facts.uses,
          listed.flatMap(({ binding }) => binding ?? []),
        ),
        imports: facts.imports.filter(({ start }) => !starts.has(start)),
        strings: facts.strings.filter((text) => !(keys.has(text.join('*')) && isPath(text))),
      },
      globbed: [
        ...this.modules.fitting(script, withoutOnce(facts.patterns, globs)),
        ...this.modules.fitting(script, globs).filter((module) => !keepsItsName(module)),
      ],
    };
  }

  #isUnderItsOwnName({ key, binding, importAt }: ListedModule, script: Script): boolean {
    const { bindings, imports } = script.facts;
    const request = imports.find(({ start }) => start === importAt)?.request;
    const link = request ? { request, name: '*' } : bindings.get(binding ?? '');
    if (!key || typeof link !== 'object') return false;
    const isWhole = link.name === '*' || link.name === 'default';
    const [module, ...others] = isWhole
      ? [this.modules.find(link.request, script.source.path)]
      : this.modules.behind(link, script);
    if (!module || others.length > 0 || !this.#isFoundByName(module)) return false;

    const name = withoutExtension(key.join('*'));
    return this.#namesOf(module).some(
      (own) => name.endsWith(own) && KEY_PREFIX.test(name.slice(0, -own.length)),
    );
  }

  /** `app/components/card/index.gjs` → `components/card/index`, `components/card` */
  #namesOf({ path }: Module): string[] {
    const { layout, app } = this.app.project;
    const name = withoutExtension(path).slice(layout.folder.length + 1);
    return unique([
      name,
      name.replace(/^(components\/.+)\/index$/, '$1'),
      name.startsWith(app.podFolder) ? name.slice(app.podFolder.length) : name,
    ]);
  }

  /** A template tag in `app/pages/` is a unit too, but only an import leads to it. */
  #isFoundByName({ owner, path }: Module): boolean {
    const { folder } = this.app.project.layout;
    const isInPlace =
      POD_FILE.test(path) || FOLDERS.some((one) => path.startsWith(`${folder}/${one}/`));
    return !!owner && isInPlace;
  }
}

function placeOf({ start }: ListedModule, { source }: Script): string {
  return `${source.path}:${start}`;
}

function isPath(text: Pattern): boolean {
  return text.some((piece) => piece.includes('/'));
}

/** `[a, a, b]` without `[a]` → `[a, b]` */
function withoutOnce<T>(all: readonly T[], some: readonly T[]): T[] {
  if (some.length === 0) return [...all];
  const left = some.map((one) => JSON.stringify(one));
  return all.filter((one) => {
    const at = left.indexOf(JSON.stringify(one));
    if (at >= 0) left.splice(at, 1);
    return at < 0;
  });
}
