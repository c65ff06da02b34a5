import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { callableNameOf, routeNameOf } from '../project/template-tag-roles';

type Link = [from: Unit | undefined, edge: { to: Unit; kind: 'value'; file: string }];

/**
 * A service or controller in a .gjs file is a unit, as it may hold templates. No template calls it,
 * so this adds an edge from where Ember looks it up: from its route, or from every entry
 * (`undefined`). `edges` are all the others.
 */
export function roleEdges(
  app: App,
  edges: ReadonlyMap<Unit | undefined, readonly { to: Unit; kind: string }[]>,
): Link[] {
  const { layout } = app.project;
  const imported = new Set<Unit>();
  for (const [from, own] of edges)
    for (const { to, kind } of own) if (to !== from && kind !== 'string') imported.add(to);

  // An addon may look up types of its own: `app/authenticators/token.gjs`.
  const isLookedUp = (unit: Unit): boolean => {
    if (imported.has(unit) || unit.template !== `${layout.folder}/${unit.name}${endingOf(unit)}`)
      return false;
    return app.units.get(unit)!.scripts[0]?.facts.exports.get('default') === 'other';
  };

  return layout.units.flatMap((unit): Link[] => {
    const edge = { to: unit, kind: 'value' as const, file: unit.template! };
    if (!unit.role) return isLookedUp(unit) ? [[undefined, edge]] : [];
    // The route brings it. Its templates can be rendered anywhere, which an edge to itself says.
    if (routeNameOf(unit) !== undefined) return [[unit, edge]];
    if (callableNameOf(unit) === undefined) return [[undefined, edge]];
    const namesake = layout.units.find(
      ({ kind, role, name }) => kind === 'component' && !role && name === unit.role!.name,
    );
    // Where two files make one component, Ember may be given either.
    return namesake
      ? [
          [namesake, edge],
          [unit, { ...edge, to: namesake }],
        ]
      : [];
  });
}

function endingOf({ template = '' }: Unit): string {
  return /\.g[jt]s$/.exec(template)?.[0] ?? '';
}
