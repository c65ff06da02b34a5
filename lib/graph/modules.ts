import type { ModuleLink, ScriptFacts } from '../facts/script';
import type { App, Parsed } from '../parse/app';
import { pathsOf } from '../project/aliases';
import { withoutExtension } from '../project/file-kinds';
import type { Unit } from '../project/layout';
import { closure, upsert } from '../support/collections';
import { resolveCallee } from './names';

/** A file that can be imported. One with no script is a template. */
export interface Module {
  path: string;
  owner?: Unit;
  script?: Parsed<ScriptFacts>;
}

/** A name that a module exports. `*` is all of them. */
interface Export {
  module: Module;
  name: string;
}

/** Follows imports, through aliases and re-exports, to the units behind them. */
export class Modules {
  readonly #byStem = new Map<string, Module>();
  readonly #callees = new Map<Unit | undefined, Map<string, { unit?: Unit }>>();

  constructor(private readonly app: App) {
    const stemOf = ({ source }: Parsed<unknown>): string => withoutExtension(source.path);
    for (const one of app.templates)
      this.#byStem.set(stemOf(one), { path: one.source.path, owner: one.owner });
    for (const script of app.scripts)
      this.#byStem.set(stemOf(script), { path: script.source.path, owner: script.owner, script });
  }

  /** The module of this project that a file imports, if it is one. */
  find(request: string, importer: string): Module | undefined {
    return pathsOf(request, importer, this.app.project)
      .map((file) => withoutExtension(file.replace(/\/$/, '')))
      .flatMap((stem) => this.#byStem.get(stem) ?? this.#byStem.get(`${stem}/index`) ?? [])[0];
  }

  /** The unit that a template's `<Name>` is sure to render, or else the helper that it names. */
  calleeOf(name: string, from: Unit | undefined): Unit | undefined {
    const known = upsert(this.#callees, from, () => new Map());
    return upsert(known, name, () => {
      const script =
        from &&
        this.app.units.get(from)!.scripts.find(({ source }) => source.path === from.template);
      if (!script) return { unit: resolveCallee(this.app.project.layout, name, from) };
      const link = script.facts.bindings.get(name);
      if (link === 'own') return { unit: from };
      const [only, ...others] = this.#origins(link, script.source.path);
      return {
        unit: only && others.length === 0 && isItsComponent(only) ? only.module.owner : undefined,
      };
    }).unit;
  }

  /** Every module that what a name stands for may be made of. */
  behind(link: ModuleLink | undefined, { source, owner }: Parsed<unknown>): Module[] {
    if (typeof link !== 'object') return link === 'own' ? [{ path: source.path, owner }] : [];
    const module = this.find(link.request, source.path);
    const origins = module ? this.#origins(link, source.path) : this.#guess(link.request);
    return module && origins.length === 0 ? [module] : origins.map((origin) => origin.module);
  }

  /** Where an imported name is declared. */
  #origins(link: ModuleLink | undefined, importer: string): Export[] {
    const met = new Map<string, Export>();
    const target = (to: ModuleLink | undefined, from: string): Export[] => {
      const module = typeof to === 'object' && this.find(to.request, from);
      return module
        ? [upsert(met, `${module.path}\0${to.name}`, () => ({ module, name: to.name }))]
        : [];
    };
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
    return [...closure(target(link, importer), sourcesOf)].filter(declares);
  }

  /** A bundler may have aliases that we can't see, such as `@/components/card`. Doubt keeps CSS. */
  #guess(request: string): Export[] {
    const { layout } = this.app.project;
    const rest = /^(?:[@~#$]|[~#$]\w+|app|src)\/(.+)|^[@~#]?((?:components|templates)\/.+)/
      .exec(request)
      ?.slice(1)
      .join('');
    if (!rest) return [];
    const link = { request: `./${layout.folder}/${rest}`, name: '*' };
    return this.#origins(link, 'package.json');
  }
}

/** Whether an export is the unit's own template, and not some other value of its script. */
function isItsComponent({ module: { owner, script, path: file }, name }: Export): boolean {
  if (!owner?.template) return false;
  return script && owner.template === file
    ? script.facts.exports.get(name) === 'own'
    : name === 'default';
}
