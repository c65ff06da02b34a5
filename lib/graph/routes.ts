import type { App } from '../parse/app';
import type { RouteDefinition } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { routeNameOf } from '../project/template-tag-roles';
import { closure, compareText, groupBy } from '../shared/collections';
import { routeKeyOf } from './names';

export interface Route extends RouteDefinition {
  /** What may be on the page while it is: itself, its parents, and their loading and error states. */
  units: Unit[];
}

const SUBSTATE = /(^|[._-])(loading|error)$/;

/** The router's routes, and one for each route folder that the router doesn't mention. */
export function findRoutes(app: App): Route[] {
  const units = groupBy(
    app.project.layout.units.filter((unit) => routeNameOf(unit) !== undefined),
    (unit) => routeKeyOf(routeNameOf(unit)!),
  );
  const mapped = app.scripts.flatMap(({ facts }) => facts.routes);
  const definitions = new Map(mapped.map((route) => [routeKeyOf(route.name), route]));
  if (mapped.length > 0) definitions.set('application', { name: 'application', parent: '' });

  // Two routes may reset their names to the same one, and then share its folder.
  const sharing = groupBy(mapped, ({ name }) => routeKeyOf(name));
  const parentsOf = (key: string): string[] =>
    sharing.get(key)?.map(({ parent }) => routeKeyOf(parent)) ?? [
      key.replace(/\.?[^.]*$/, '') || 'application',
    ];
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
  const addFolder = (key: string, parts: readonly Unit[]): void => {
    const unit = parts.findLast((part) => !isHelperScript(part, app));
    if (!unit) return;
    const name = routeNameOf(unit)!.replaceAll('/', '.');
    definitions.set(key, { name, parent: key === 'application' ? '' : parentsOf(key)[0]! });
    for (const shown of unitsOf(key)) covered.add(shown);
  };
  for (const [key, parts] of units)
    if (!definitions.has(key) && !SUBSTATE.test(key)) addFolder(key, parts);
  for (const [key, parts] of units) if (!covered.has(parts[0]!)) addFolder(key, parts);

  return [...definitions]
    .map(([key, route]) => ({ ...route, units: unitsOf(key) }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** A script among the templates that has no default export is only there to be imported. */
function isHelperScript(unit: Unit, app: App): boolean {
  const isAmongTemplates = Object.keys(unit.modules).every((one) => one.startsWith('template:'));
  const { scripts } = app.units.get(unit)!;
  return (
    isAmongTemplates &&
    !unit.template &&
    scripts.every(({ facts }) => facts.isRead && !facts.exports.has('default'))
  );
}

function substatesOf(key: string): string[] {
  return ['loading', 'error'].map((state) => (key === 'application' ? state : `${key}.${state}`));
}
