import type { Program, Styling } from '../../compile/program';
import type { Edge } from '../../graph/edge';
import { hasImportComment } from '../../graph/edges';
import { neededBy, type Entry } from '../../graph/entries';
import { NameIndex } from '../../graph/names';
import { pageCodeOf } from '../../graph/page-code';
import { withoutExtension } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import { callableNameOf, routeNameOf } from '../../project/template-tag-roles';
import { append, closure, unique, upsert } from '../../shared/collections';
import { addTo, EVERY, Masks, type Mask } from '../masks';
import { mappedRoutesOf } from '../visits';
import type { Bundle, Definition } from './definitions';

/** `app/components/card.hbs` → `my-app/components/card`, and `src/main.js` → `my-app/src/main` */
export function moduleIdOf(file: string, { app }: Program): string {
  return `${app.project.app.modulePrefix}/${withoutExtension(file).replace(/^app\//, '')}`;
}

/** The modules that may leave the main script, by their ids: route templates, components and helpers. */
export function unitsByModule(program: Program): Map<string, Unit> {
  const { layout, app } = program.app.project;
  const units = new Map<string, Unit>();
  for (const unit of layout.units) {
    const isRoute = unit.kind === 'route';
    if (!isRoute && callableNameOf(unit) === undefined) continue;
    for (const [specifier, file] of Object.entries(unit.modules)) {
      const type = /^(template|component|helper)(?=:)/.exec(specifier)?.[0];
      if (!type) continue;
      units.set(moduleIdOf(file, program), unit);
      // Its stand-in, on an ember-cli that doesn't know src/: see hosts/ember-cli/bridge.ts.
      const folder = isRoute ? 'templates' : type === 'helper' ? 'helpers' : 'components';
      if (layout.folder === 'src') units.set(`${app.modulePrefix}/${folder}/${unit.name}`, unit);
    }
    if (!isRoute && unit.newScript && program.addedFiles.has(unit.newScript))
      units.set(moduleIdOf(unit.newScript, program), unit);
  }
  return units;
}

/**
 * Knows which entries need each module of the app's script. A late rule costs less than a late
 * module, so this follows more edges than the split of CSS does.
 */
export class ScriptNeeds {
  readonly masks: Masks;
  readonly #ofModules = new Map<Definition, Mask>();
  readonly #byId: ReadonlyMap<string, Definition>;

  /** `otherCode` is that of the build's other scripts, such as vendor.js. */
  constructor(
    private readonly program: Program,
    styling: Styling,
    private readonly bundle: Bundle,
    otherCode: readonly string[],
  ) {
    const { definitions } = bundle;
    const { app } = program;
    this.#byId = new Map(definitions.map((module) => [module.id, module]));
    const units = unitsByModule(program);
    const imports = new Map(definitions.map((module) => [module, this.#importsOf(module)]));

    // The graph doesn't know what other code does with a module that it imports.
    const own = new Set(
      [...app.scripts, ...app.templates].map(({ source }) => moduleIdOf(source.path, program)),
    );
    const foreign = [
      ...definitions.filter(({ id }) => !own.has(id) && !units.has(id)),
      ...[bundle.textOf(bundle.without(definitions)), ...otherCode].flatMap((code) =>
        this.#namedIn(code),
      ),
    ];
    const taken = closure(foreign, (module) => imports.get(module)!);
    const everywhere = [...taken].flatMap(({ id }) => units.get(id) ?? []);

    const { loadRest } = app.project.options;
    this.masks = new Masks(program, styling, { loadRest }, unitFinder(program, everywhere));
    const add = (module: Definition, mask: Mask): void => {
      if ((mask & ~(this.#ofModules.get(module) ?? 0n)) === 0n) return;
      addTo(this.#ofModules, module, mask);
      for (const other of imports.get(module)!) add(other, mask);
    };
    for (const module of definitions) {
      const unit = units.get(module.id);
      add(module, unit ? this.masks.ofUnits([unit]) : EVERY);
    }
  }

  of(module: Definition): Mask {
    return this.#ofModules.get(module) ?? 0n;
  }

  #importsOf(module: Definition): Definition[] {
    const listed = module.imports.flatMap((id) => this.#find(id));
    return [...listed, ...this.#namedIn(this.bundle.textOf([module]))];
  }

  /** The modules whose ids some code has as strings, as in `require('my-app/components/card')`. */
  #namedIn(code: string): Definition[] {
    const start = `${this.program.app.project.app.modulePrefix}/`;
    return code
      .split(start)
      .slice(1)
      .flatMap((after) => this.#find(start + /^[^"'`\\\s]*/.exec(after)![0]));
  }

  #find(id: string): Definition | [] {
    return this.#byId.get(id) ?? this.#byId.get(`${id}/index`) ?? [];
  }
}

/** @embroider/util's way to find a component by name, when it is given a variable. */
const ENSURES_ANY = /\(\s*ensure-safe-component\s+[^\s"'(]|\bensureSafeComponent\(\s*[a-z]/;

/** The units that may render any component. `undefined` stands for a script that counts for every entry. */
export function openCallersOf({ app, graph }: Program): (Unit | undefined)[] {
  const ensuring = [...app.templates, ...app.scripts].filter(({ source, owner }) => {
    const template = owner && app.units.get(owner)!.template;
    return ENSURES_ANY.test(source.text) && !(template && hasImportComment(template.facts));
  });
  return unique([...graph.edges.wild, ...ensuring.map(({ owner }) => owner)]);
}

/** Gives the units whose modules an entry needs. */
function unitFinder(program: Program, everywhere: readonly Unit[]): (entry: Entry) => Set<Unit> {
  const { app, graph } = program;
  const { edges, entries } = graph;
  const isUnified = app.project.layout.folder === 'src';
  const reached = new Set(entries.flatMap(({ reaches }) => [...reaches]));
  // `this.route('chart')` can't render a chart. `'list'` may be meant for `posts/list` only if nothing else is.
  const isPossible = ({ to, kind, isWeak, mentions }: Edge): boolean =>
    !isWeak ||
    kind !== 'string' ||
    mentions === 'start' ||
    (mentions === 'end' && !reached.has(to));
  const open = openCallersOf(program);
  const lookups = lookupsOf(program);
  const known = new Map<Unit | undefined, Unit[]>();
  const next = (unit: Unit | undefined): Unit[] =>
    upsert(known, unit, () => [
      // A resolution map has all that is behind any edge.
      ...edges.from.get(unit)!.flatMap((edge) => (isUnified || isPossible(edge) ? edge.to : [])),
      ...(lookups.get(unit) ?? []),
    ]);

  // An addon's template may call the app's components.
  const code = pageCodeOf(program);
  const owners = new Map(
    [...app.templates, ...app.scripts].map(({ source, owner }) => [source.path, owner]),
  );
  const componentsIn = (files: Iterable<string>): Unit[] =>
    [...files].flatMap((file) => owners.get(file) ?? []).filter(({ kind }) => kind !== 'route');

  const shared = [...everywhere, ...next(undefined), ...componentsIn(code.everywhere)];
  return (entry) => {
    const mayReach = closure(
      [...entry.reaches, ...shared, ...componentsIn(code.filesOf(entry))],
      next,
    );
    const isWild = open.some((unit) => !unit || mayReach.has(unit));
    return closure(neededBy({ mayReach, isWild }, edges), next);
  };
}

/** What a unit, or any page, may look up though no edge leads there, since it needs no CSS for that. */
function lookupsOf(program: Program): Map<Unit | undefined, Unit[]> {
  const { scripts, project } = program.app;
  const { units } = project.layout;
  const names = new NameIndex(units);
  const needed = new Map<Unit | undefined, Unit[]>();
  const add = (from: Unit | undefined, found: readonly Unit[]): void =>
    found.forEach((unit) => append(needed, from, unit));

  // `owner.lookup('template:about')` runs the module, and so does `hasRegistration`.
  const routes = units.filter((unit) => routeNameOf(unit) !== undefined);
  const helpers = units.filter(({ kind, role }) => (role?.type ?? kind) === 'helper');
  for (const { facts, owner } of scripts) {
    for (const [first = '', ...rest] of facts.strings) {
      const name = /^template:(?!components\/)(\S*)$/.exec(first)?.[1];
      if (first === 'helper:') add(owner, helpers);
      else if (name !== undefined)
        add(owner, name || rest.some(Boolean) ? names.routes([name, ...rest]) : routes);
    }
  }

  const mapped = mappedRoutesOf(program);
  for (const { route, roots } of program.graph.entries) {
    if (!route) continue;
    const own = names.routes([route.name]);
    // `intermediateTransitionTo('posts.missing')` shows that route's parents too.
    for (const unit of own) add(unit, roots);
    // A template with no route, such as ember-cli-head's `head`, may be rendered by anything.
    const specifiers = own.flatMap(({ modules }) => Object.keys(modules));
    if (!mapped.has(route.name) && !specifiers.some((one) => one.startsWith('route:')))
      add(undefined, own);
  }
  return needed;
}
