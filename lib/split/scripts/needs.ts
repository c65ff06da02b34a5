import type { Program, Styling } from '../../compile/program';
import { neededBy, type Entry } from '../../graph/entries';
import { NameIndex } from '../../graph/names';
import { pageCodeOf } from '../../graph/page-code';
import { filesOf } from '../../parse/parse-code';
import { withoutExtension } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import { callableNameOf, routeNameOf } from '../../project/template-tag-roles';
import { append, closure, groupBy } from '../../shared/collections';
import { addTo, EVERY, Masks, type Mask } from '../masks';
import { mappedRoutesOf } from '../visits';
import type { Bundle, Definition } from './bundle';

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
    const files = isRoute
      ? [unit.modules[`template:${unit.address}`] ?? []].flat()
      : [
          ...filesOf(unit),
          ...[unit.newScript ?? []].flat().filter((file) => program.addedFiles.has(file)),
        ];
    for (const file of files) units.set(moduleIdOf(file, program), unit);

    // The stand-ins of hosts/ember-cli/bridge.ts.
    const folders = isRoute ? ['templates'] : ['components', 'helpers'];
    for (const folder of layout.folder === 'src' && files.length > 0 ? folders : [])
      if (!layout.looseFiles.some((file) => file.startsWith(`app/${folder}/${unit.name}.`)))
        units.set(`${app.modulePrefix}/${folder}/${unit.name}`, unit);
  }
  return units;
}

/**
 * Knows which entries need each module of the app's script. A late rule costs less than a late
 * module, so this follows every edge that the graph has, and not only those of a first render.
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

/** Gives an entry's units: those of its resolution map, and those that it has for reasons that CSS can ignore. */
function unitFinder(program: Program, everywhere: readonly Unit[]): (entry: Entry) => Set<Unit> {
  const { app, graph } = program;
  const { edges, entries } = graph;
  const more = new Map<Unit | undefined, Unit[]>([[undefined, [...everywhere]]]);
  const names = new NameIndex(app.project.layout.units);

  // `owner.lookup('template:about')` runs the module, and so does `hasRegistration`.
  const routes = app.project.layout.units.filter((unit) => routeNameOf(unit) !== undefined);
  for (const { facts, owner } of app.scripts) {
    for (const [first = '', ...rest] of facts.strings) {
      const name = /^template:(?!components\/)(\S*)$/.exec(first)?.[1];
      const found =
        name === undefined
          ? []
          : name || rest.some(Boolean)
            ? names.routes([name, ...rest])
            : routes;
      for (const unit of found) append(more, owner, unit);
    }
  }

  const mapped = mappedRoutesOf(program);
  for (const { route, roots } of entries) {
    if (!route) continue;
    const own = names.routes([route.name]);
    // `intermediateTransitionTo('posts.missing')` also shows the route's parents.
    for (const unit of own)
      for (const parent of roots)
        if (!/(loading|error)$/.test(parent.name)) append(more, unit, parent);
    // A template with no route, such as ember-cli-head's `head`, may be rendered by anything.
    const hasScript = own.some((unit) =>
      Object.keys(unit.modules).some((one) => one.startsWith('route:')),
    );
    if (!mapped.has(route.name) && !hasScript)
      for (const unit of own) append(more, undefined, unit);
  }

  // An addon's template may call the app's components.
  const code = pageCodeOf(program);
  const owners = groupBy([...app.templates, ...app.scripts], ({ source }) => source.path);
  const ownersOf = (files: Iterable<string>): Unit[] =>
    [...files]
      .flatMap((file) => owners.get(file)?.[0]!.owner ?? [])
      .filter(({ kind }) => kind !== 'route');

  const next = (unit: Unit | undefined): Unit[] => [
    ...edges.from.get(unit)!.map(({ to }) => to),
    ...(more.get(unit) ?? []),
  ];
  const shared = [...next(undefined), ...ownersOf(code.everywhere)];
  return (entry) => {
    const mayReach = closure(
      [...entry.mayReach, ...shared, ...ownersOf(code.filesOf(entry))],
      next,
    );
    const isWild = [...edges.wild].some((unit) => !unit || mayReach.has(unit));
    return closure(neededBy({ mayReach, isWild }, edges), next);
  };
}
