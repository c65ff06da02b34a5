import type { RouteDefinition } from '../facts/script';
import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { closure, compareText, groupBy } from '../support/collections';
import { dasherize } from '../support/names';

export interface Route extends RouteDefinition {
  /** What may be on the page while it is: itself, its parents, and their loading and error states. */
  units: Unit[];
}

const SUBSTATE = /(^|[._-])(loading|error)$/;

/** The router's routes, and one for each route folder that the router doesn't mention. */
export function findRoutes(app: App): Route[] {
  const units = new Map(
    app.project.layout.units
      .filter(({ kind }) => kind === 'route')
      .map((unit) => [keyOf(unit.name), unit]),
  );
  const mapped = app.scripts.flatMap(({ facts }) => facts.routes);
  const definitions = new Map(mapped.map((route) => [keyOf(route.name), route]));
  if (mapped.length > 0) definitions.set('application', { name: 'application', parent: '' });

  const parentsOf = (key: string): string[] => {
    // Two routes may reset their names to the same one, and then share its folder.
    const parents = mapped
      .filter(({ name }) => keyOf(name) === key)
      .map(({ parent }) => keyOf(parent));
    return parents.length > 0 ? parents : [key.replace(/\.?[^.]*$/, '') || 'application'];
  };
  // `posts-loading` shows while the CSS of `posts` is still on its way, so its parent brings it.
  const standIns = groupBy(units.keys(), (key) => {
    const [, route] = /^(.+)-(loading|error)$/.exec(key) ?? [];
    return route && parentsOf(route)[0];
  });
  const unitsOf = (key: string): Unit[] =>
    [...closure([key], parentsOf)]
      .flatMap((level) => [level, ...substatesOf(level), ...(standIns.get(level) ?? [])])
      .flatMap((name) => units.get(name) ?? []);

  const covered = new Set([...definitions.keys()].flatMap(unitsOf));
  const addFolder = (key: string, unit: Unit): void => {
    const name = unit.name.replaceAll('/', '.');
    definitions.set(key, { name, parent: key === 'application' ? '' : parentsOf(key)[0]! });
    for (const shown of unitsOf(key)) covered.add(shown);
  };
  for (const [key, unit] of units)
    if (!definitions.has(key) && !SUBSTATE.test(key)) addFolder(key, unit);
  for (const [key, unit] of units) if (!covered.has(unit)) addFolder(key, unit);

  return [...definitions]
    .map(([key, route]) => ({ ...route, units: unitsOf(key) }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** The resolver reads `blogPosts.new_post` and `blog-posts/new-post` as one name. */
function keyOf(name: string): string {
  return dasherize(name).replaceAll('/', '.').replaceAll('_', '-');
}

function substatesOf(key: string): string[] {
  return ['loading', 'error'].map((state) => (key === 'application' ? state : `${key}.${state}`));
}
