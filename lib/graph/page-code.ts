import { codeFilesOf, type App, type Parsed } from '../parse/app';
import { Clues } from '../parse/clues';
import { APP_CONFIG } from '../parse/outside-modules';
import type { ScriptFacts } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { append, closure, unique, upsert } from '../shared/collections';
import { perObject } from '../shared/lazy';
import { dasherize } from '../shared/names';
import { fits, type Pattern } from '../shared/pattern';
import type { Entry } from './entries';
import type { Graph } from './graph';
import { resolveCallee } from './names';
import { isOnlyImported, lookupNameAt, PackageFiles } from './package-files';
import { onlyForConstants, Rendered } from './rendered';
import { isTest } from './script-edges';

/** A unit, the path of a file, or only what a file says itself, without all that it leads to. */
type Part = Unit | string | Clues;

/**
 * Which files each entry's first render may run: the app's, and those of its addons and libraries.
 * It goes file by file, where the graph goes by units and takes all other code to be everywhere.
 *
 *     posts.hbs → <Picker> → ember-picker/addon/components/picker.js → import 'calendar'
 */
class PageCode {
  readonly packages: PackageFiles;
  /** Every file that may be on some page, also one that no entry is seen to reach. */
  readonly files: ReadonlySet<string>;
  /** The files that count for every entry. */
  readonly everywhere: ReadonlySet<string>;

  readonly #rendered: Rendered;
  readonly #clues = new Map<string, Clues>();
  readonly #next = new Map<Part, Part[]>();
  readonly #scripts: ReadonlyMap<string, Parsed<ScriptFacts>>;
  /** Has each of the app's own files. */
  readonly #owners = new Map<string, Unit | undefined>();
  /** What is found by its name and is no unit. */
  readonly #named = new Map<string, string[]>();
  readonly #shared: ReadonlySet<Part>;

  constructor(
    private readonly app: App,
    private readonly graph: Graph,
  ) {
    const scripts = [...app.scripts, ...app.outside];
    this.packages = new PackageFiles(app.project);
    this.#rendered = new Rendered(app, graph);
    this.#scripts = new Map(scripts.map((script) => [script.source.path, script]));
    for (const [name, files] of this.packages.named) this.#named.set(name, [...files]);

    const routes = new Set(graph.entries.flatMap(({ route }) => route?.name ?? []));
    const templates = new Map(app.templates.map(({ source, facts }) => [source.path, facts]));
    for (const { source, owner } of [...app.templates, ...scripts]) {
      const { path } = source;
      if (this.#owners.has(path)) continue;
      this.#owners.set(path, owner);
      const script = this.#scripts.get(path)?.facts;
      this.#clues.set(path, new Clues(source, templates.get(path), script, routes));
      const name = owner ? undefined : lookupNameAt(inSourceFolder(path));
      if (name !== undefined) append(this.#named, name, path);
    }

    const next = (part: Part): Part[] => this.#partsAfter(part);
    const all = closure<Part>([...this.#owners.keys(), ...this.packages.all], next);
    const roots = [...this.packages.everywhere, ...this.#lookedUp()];
    this.#shared = closure(roots, next);
    this.everywhere = filesAmong(this.#shared);
    this.files = filesAmong([...this.#shared, ...all]);
  }

  cluesOf(file: string): Clues {
    return upsert(this.#clues, file, () => new Clues(this.packages.read(file)));
  }

  /** The files that an entry has, apart from some that are everywhere. */
  filesOf(entry: Entry): Set<string> {
    const isOwn = (part: Part): boolean => !this.#shared.has(part);
    const starts = this.#rendered.startsOf(entry);
    return filesAmong(closure<Part>(starts, (part) => this.#partsAfter(part).filter(isOwn)));
  }

  /**
   * The classes that a file may give, but for those written in a template's class values. The start
   * of a joined name may come from a file that it uses, or the other way round.
   */
  namesOf(file: string): Pattern[] {
    const [own, owner] = [this.cluesOf(file), this.#owners.get(file)];
    const others = Array.from(this.#usedBy(file), (one) => this.cluesOf(one));
    // `modal-${kind}` is no class where it names the component to render.
    const start = owner && this.graph.edges.wild.has(owner) && this.#rendered.picks.startOf(owner);
    const names = [...own.names].filter((name) => name !== `${start}\0` || own.sure.has(name));
    return [
      ...names.map((name) => name.split('\0')),
      ...own.joinedTo(own),
      ...others.flatMap((other) => [...own.joinedTo(other), ...other.joinedTo(own)]),
    ];
  }

  /** The files that one imports or calls, and the others of its unit. */
  #usedBy(file: string): Set<string> {
    const owner = this.#owners.get(file);
    const parts = [...this.#partsAfter(file), ...(owner ? this.#partsAfter(owner) : [])];
    return filesAmong(parts.flatMap((part) => (isUnit(part) ? this.#filesOfUnit(part) : part)));
  }

  /** What Ember or an addon may find on any page, such as an initializer or a model. */
  #lookedUp(): Part[] {
    const { app, graph } = this;
    const modules = [...this.#scripts.values()].flatMap((one) => graph.modules.importedBy(one));
    const imported = new Set(modules.map(({ path }) => path));
    const isLookedUp = (file: string): boolean => {
      const [script, inner] = [this.#scripts.get(file), inSourceFolder(file)];
      if (isOnlyImported(inner) || lookupNameAt(inner) || (script && isTest(script))) return false;
      return !imported.has(file) || file === APP_CONFIG || !!script?.facts.exports.has('default');
    };
    return [
      ...[...this.#owners].flatMap(([file, owner]) => (!owner && isLookedUp(file) ? file : [])),
      ...app.project.layout.units.filter((unit) => this.#rendered.isLookedUp(unit)),
    ];
  }

  #partsAfter(part: Part): Part[] {
    return upsert(this.#next, part, (): Part[] => {
      if (part instanceof Clues) return [];
      if (isUnit(part)) return unique([...this.#filesOfUnit(part), ...this.#rendered.byUnit(part)]);
      return unique([
        ...this.#importsOf(part),
        ...this.#namedBy(part),
        ...this.#rendered.byFile(part),
      ]);
    });
  }

  #filesOfUnit(unit: Unit): string[] {
    return codeFilesOf(this.app.units.get(unit)!).map(({ source }) => source.path);
  }

  #importsOf(file: string): Part[] {
    const { modules } = this.graph;
    const script = this.#scripts.get(file);
    if (!script)
      return this.cluesOf(file)
        .requests.flatMap((request) => this.packages.resolve(request, file))
        .flatMap((found): Part[] => {
          const owner = this.#owners.get(found);
          return owner ? this.#rendered.picks.withAny([owner]) : [found];
        });

    // The graph has the edges to components. Importing a route's script doesn't render the route.
    const own = modules
      .importedBy(script)
      .filter(({ owner }) => !owner || (owner.kind === 'route' && !script.facts.resolverList));
    const others = script.facts.imports.flatMap(({ request, isOnlyTypes }): Part[] => {
      // The config runs in the build, and only its strings get to the page.
      if (isOnlyTypes || file === APP_CONFIG) return [];
      const module = modules.find(request, file);
      const found = module ? [module.path] : this.packages.resolve([request], file);
      const isComponent = (one: string): boolean =>
        module
          ? !!module.owner
          : one.includes('/components/') &&
            /\b(export|as) default\b/.test(this.packages.read(one).text);
      if (onlyForConstants(script.facts).has(request) && found.some(isComponent))
        return found.flatMap((one) => (one.endsWith('.hbs') ? [] : this.cluesOf(one)));
      return module ? [] : found;
    });
    return [...own.map(({ path }) => path), ...others];
  }

  /** An addon's template may call the app's components, and the other way round. */
  #namedBy(file: string): Part[] {
    const isOwn = this.#owners.has(file);
    if (!isOwn && this.packages.isOfLibrary(file)) return [];
    const { calls, strings } = this.cluesOf(file);
    const names = [...calls, ...strings.flatMap((text) => this.#namesFitting(text))].map(asName);
    return unique(names).flatMap((name): Part[] => {
      const unit = isOwn ? undefined : resolveCallee(this.app.project.layout, name);
      return [
        ...(this.#named.get(name) ?? []),
        ...(unit ? this.#rendered.picks.withAny([unit]) : []),
      ];
    });
  }

  #namesFitting(text: Pattern): readonly string[] {
    // A script in public/ goes by the end of its URL.
    const asset = /[\w.-]+\.(m?js|html)(?=$|\?)/.exec(text.at(-1)!)?.[0];
    if (asset) return [asset.toLowerCase()];
    if (text.length === 1) return text;
    if (!/\w[-/:]/.test(text[0]!)) return [];
    const pattern = text.map(asName);
    return pattern.join('') ? [...this.#named.keys()].filter((name) => fits(pattern, name)) : [];
  }
}

/** One for all who ask, since packages take seconds to read. */
export const pageCodeOf = perObject(
  ({ app, graph }: { app: App; graph: Graph }) => new PageCode(app, graph),
);

/** `component:PowerSelect` and `kit@power-select` → `power-select` */
function asName(text: string): string {
  return dasherize(text).replace(/^(component:|helper:|modifier:|.+[@$])/, '');
}

function isUnit(part: Part): part is Unit {
  return typeof part !== 'string' && !(part instanceof Clues);
}

function filesAmong(parts: Iterable<Part>): Set<string> {
  const files = new Set<string>();
  for (const part of parts)
    if (!isUnit(part)) files.add(typeof part === 'string' ? part : part.file);
  return files;
}

/** `app/utils/a.js` → `utils/a.js` */
function inSourceFolder(file: string): string {
  return file.replace(/^(app|addon|src(\/ui)?)\//, '');
}
