import type { App, Parsed } from '../parse/app';
import { filesOf } from '../parse/parse-code';
import type { ModuleLink, ScriptFacts } from '../parse/script/facts';
import { isUnread } from '../parse/template/unread-template';
import type { Unit } from '../project/layout';
import { filesFitting, guessFiles } from '../project/resolver/patterns';
import { isRelative } from '../project/resolver/resolver';
import { closure, compareText, upsert } from '../shared/collections';
import { resolveCallee } from './names';

/** A file that can be imported. One with no script is a template. */
export interface Module {
  path: string;
  owner?: Unit;
  script?: Parsed<ScriptFacts>;
  /** Whether it is JSON, or a script outside the source folder. */
  isOutside?: boolean;
  /** Whether it is only one of many files that an unknown alias may stand for. */
  isOneOfMany?: boolean;
}

/** A name that a module exports. `*` is all of them. */
interface Export {
  module: Module;
  name: string;
}

/** A request that fits more files, as `@kit/component` does among pods, is most likely a package's. */
const MOST_GUESSES = 3;

/** Follows imports, through aliases and re-exports, to the units behind them. */
export class Modules {
  readonly #byPath = new Map<string, Module>();
  readonly #found = new Map<string, { module?: Module }>();
  readonly #guesses = new Map<string, Module[]>();
  readonly #callees = new Map<Unit | undefined, Map<string, { unit?: Unit }>>();

  constructor(private readonly app: App) {
    for (const { source, owner } of app.templates)
      this.#byPath.set(source.path, { path: source.path, owner });
    const add = (script: Parsed<ScriptFacts>, isOutside: boolean): void => {
      const { source, owner } = script;
      this.#byPath.set(source.path, { path: source.path, owner, script, isOutside });
    };
    for (const script of app.scripts) add(script, false);
    for (const script of app.outside) add(script, true);
  }

  /** Every template and script, by path. */
  all(): Module[] {
    return [...this.#byPath.values()].sort((a, b) => compareText(a.path, b.path));
  }

  ofUnit(unit: Unit): Module[] {
    return filesOf(unit).flatMap((file) => this.#byPath.get(file) ?? []);
  }

  /** The module of this project that a file imports, if it is one. */
  find(request: string, importer: string): Module | undefined {
    return upsert(this.#found, this.app.project.resolver.keyOf(request, importer), () => {
      const exists = (file: string): boolean => this.#byPath.has(file);
      const file = this.app.project.resolver.resolve(request, importer, exists);
      return { module: file === undefined ? undefined : this.#byPath.get(file) };
    }).module;
  }

  /** Every module that a script has the bundler bring in, whether or not it uses them. */
  importedBy(script: Parsed<ScriptFacts>): Module[] {
    const { facts, source } = script;
    return [
      ...facts.imports.flatMap(({ request }) => this.#findOrGuess(request, source.path)),
      ...this.fitting(script),
    ];
  }

  /** These modules, and those that they re-export from. */
  behindAll(modules: readonly Module[]): Module[] {
    return modules.flatMap((module) => this.#behind({ module, name: '*' }));
  }

  /** The unit that a template's `<Name>` is sure to render, or else the helper that it names. */
  calleeOf(name: string, from: Unit | undefined): Unit | undefined {
    const known = upsert(this.#callees, from, () => new Map());
    return upsert(known, name, () => {
      const unit = this.#named(name, from);
      return { unit: unit && this.#showsItsTemplate(unit) ? unit : undefined };
    }).unit;
  }

  /**
   * The modules that declare what an imported name stands for.
   *
   *     import { Card } from './ui'   →   ui/card.gjs, if ui/index.js re-exports it from there
   */
  behind(link: ModuleLink | undefined, { source, owner }: Parsed<unknown>): Module[] {
    if (typeof link !== 'object') return link === 'own' ? [{ path: source.path, owner }] : [];
    const { request, name } = link;
    const modules = this.#findOrGuess(request, source.path);
    const found = modules.length > 0 ? modules : this.#exporting(request, name);
    return found.flatMap((module) => this.#behind({ module, name }));
  }

  /** The same with the name that each has there, and with no guesses. */
  exportsBehind(link: ModuleLink | undefined, { source }: Parsed<unknown>): Export[] {
    if (typeof link !== 'object') return [];
    const find = (request: string, importer: string): Module[] =>
      [this.find(request, importer) ?? []].flat();
    const wanted = find(link.request, source.path).map((module) => ({ module, name: link.name }));
    return this.#origins(wanted, find);
  }

  #behind(wanted: Export): Module[] {
    const origins = this.#origins([wanted], (request, from) => this.#findOrGuess(request, from));
    return origins.length > 0 ? origins.map(({ module }) => module) : [wanted.module];
  }

  #named(name: string, from: Unit | undefined): Unit | undefined {
    const script =
      from && this.app.units.get(from)!.scripts.find(({ source }) => source.path === from.template);
    if (!script) return resolveCallee(this.app.project.layout, name, from);
    const link = script.facts.bindings.get(name);
    if (typeof link !== 'object') return link === 'own' ? from : undefined;
    const [only, ...others] = this.exportsBehind(link, script);
    return only && others.length === 0 && isItsComponent(only) ? only.module.owner : undefined;
  }

  /** A helper only hands out the templates in its file, and one that didn't parse may do anything. */
  #showsItsTemplate(unit: Unit): boolean {
    const { template } = this.app.units.get(unit)!;
    return unit.role?.type !== 'helper' && !(template && isUnread(template.facts));
  }

  /** The modules that a script's globs and built paths bring in, or some of them. */
  fitting({ facts, source }: Parsed<ScriptFacts>, patterns = facts.patterns): Module[] {
    return patterns
      .flatMap((pattern) => filesFitting(pattern, source.path, this.app.project.resolver))
      .flatMap((file) => this.#byPath.get(file) ?? []);
  }

  /** A bundler may have aliases that we can't see, such as `@/components/card`. Doubt keeps CSS. */
  #findOrGuess(request: string, importer: string): Module[] {
    const module = this.find(request, importer);
    if (module || !this.#mayBeAlias(request)) return module ? [module] : [];
    return upsert(this.#guesses, request, () => {
      const files = guessFiles(request, [...this.#byPath.keys()]);
      const isOneOfMany = files.length > MOST_GUESSES;
      return files.map((file) => ({ ...this.#byPath.get(file)!, isOneOfMany }));
    });
  }

  /**
   * For an unknown alias, as in `import { Card } from '@kit'`: every module that exports that name.
   */
  #exporting(request: string, name: string): Module[] {
    if (name === 'default' || !this.#mayBeAlias(request)) return [];
    return upsert(this.#guesses, `\0${name}`, () =>
      [...this.#byPath.values()].filter(({ script }) => script?.facts.exports.has(name)),
    );
  }

  #mayBeAlias(request: string): boolean {
    return !isRelative(request) && !this.app.project.resolver.isPackage(request);
  }

  /** Where the `wanted` exports are declared. */
  #origins(wanted: Export[], find: (request: string, importer: string) => Module[]): Export[] {
    const met = new Map<string, Export>();
    const known = (one: Export): Export =>
      upsert(met, `${one.module.path}\0${one.name}`, () => one);
    const target = (to: ModuleLink | undefined, from: string): Export[] =>
      typeof to === 'object'
        ? find(to.request, from).map((module) => known({ module, name: to.name }))
        : [];
    const sourcesOf = (one: Export): Export[] => {
      const { module, name } = one;
      const { exports: own, exportsAllOf = [] } = module.script?.facts ?? {};
      if (name !== '*' && isItsComponent(one)) return [];
      const starred = exportsAllOf.map((request) => ({ request, name }));
      const links =
        name === '*'
          ? [...(own?.values() ?? []), ...starred]
          : own?.has(name)
            ? [own.get(name)]
            : starred;
      return links.flatMap((to) => target(to, module.path));
    };
    const declares = (one: Export): boolean =>
      one.name === '*' ||
      isItsComponent(one) ||
      one.module.script?.facts.exports.get(one.name) === 'other' ||
      !one.module.script?.facts.isRead;
    return [...closure(wanted.map(known), sourcesOf)].filter(declares);
  }
}

/** Whether an export is the unit's own template, and not some other value of its script. */
function isItsComponent({ module: { owner, script, path: file }, name }: Export): boolean {
  if (!owner?.template) return false;
  return script && owner.template === file
    ? script.facts.exports.get(name) === 'own'
    : name === 'default';
}
