import type { Program } from '../../compile/program';
import type { Edge } from '../../graph/edge';
import { hasImportComment } from '../../graph/edges';
import { neededBy, type Entry } from '../../graph/entries';
import { NameIndex } from '../../graph/names';
import { pageCodeOf } from '../../graph/page-code';
import type { Unit } from '../../project/layout';
import { routeNameOf } from '../../project/template-tag-roles';
import { append, closure, unique, upsert } from '../../shared/collections';
import { mappedRoutesOf } from '../visits';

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

/**
 * Gives the units whose modules an entry needs. A late rule costs less than a late module, so this
 * follows more edges than the split of CSS does.
 */
export function unitFinder(
  program: Program,
  everywhere: readonly Unit[],
): (entry: Entry) => Set<Unit> {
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
