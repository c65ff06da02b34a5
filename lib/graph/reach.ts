import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { closure, unique, upsert } from '../shared/collections';
import { countsWithOpenCall, type Edge } from './edge';
import type { Edges } from './edges';

/** The units that one entry needs. */
export interface Reach {
  /** All that its first render may show. */
  reaches: Set<Unit>;
  /** Those, and all that is behind weak edges. */
  mayReach: Set<Unit>;
  /** Whether it has a `{{component x}}` that may also show what only other entries reach. */
  isWild: boolean;
  /** Where the calls are for whose sake it reaches every component that nothing names. */
  guessesFor?: readonly (Unit | undefined)[];
}

/** An open call that more entries reach than this, and more than this share, is near the root. */
const FEW_ENTRIES = 3;
const SMALL_SHARE = 1 / 4;

/** What each entry reaches, given the roots of each. */
export function reachOf(starts: readonly Unit[][], app: App, edges: Edges): Reach[] {
  const { layout, options } = app.project;
  const wild = [...edges.wild];
  const openCallsIn = (units: ReadonlySet<Unit>): (Unit | undefined)[] =>
    wild.filter((unit) => unit === undefined || units.has(unit));

  const anyWay = follower(edges, () => true);
  const surely = follower(edges, ({ isWeak }) => !isWeak);
  const byStarts = follower(edges, countsWithOpenCall);
  const named = starts.map((roots) => {
    const units = surely(roots);
    return openCallsIn(units).length > 0 ? byStarts(units) : units;
  });

  // A component that nothing names is most likely there for a dynamic call.
  const reached = new Set(wild.length > 0 ? named.flatMap((units) => [...units]) : []);
  const orphans = new Set(layout.units.filter((unit) => isRenderable(unit) && !reached.has(unit)));
  const byMentions = follower(
    edges,
    (edge) => countsWithOpenCall(edge) || (edge.mentions === 'end' && orphans.has(edge.to)),
  );

  // A call near the root would put every orphan in every visit, so the whole brings them instead.
  const isNearRoot = (call: Unit | undefined): boolean => {
    const count = named.filter((units) => call === undefined || units.has(call)).length;
    const isMany = count > Math.max(FEW_ENTRIES, named.length * SMALL_SHARE);
    return options.loadRest !== false && count > 1 && (isMany || count === named.length);
  };
  const nearRoot = new Set(wild.filter(isNearRoot));

  return named.map((units) => {
    const calls = openCallsIn(units);
    const possible = anyWay(units);
    const isWild = openCallsIn(possible).length > 0;
    const mayReach = isWild ? anyWay([...possible, ...orphans]) : possible;
    if (calls.length === 0) return { reaches: units, mayReach, isWild };
    const guessesFor = calls.filter((call) => !nearRoot.has(call));
    const reaches = byMentions(guessesFor.length > 0 ? [...units, ...orphans] : units);
    return { reaches, mayReach, isWild, guessesFor };
  });
}

/** Gives all that the edges which pass `test` lead to, from some units and from every entry. */
function follower(
  { from }: Edges,
  test: (edge: Edge) => boolean,
): (units: Iterable<Unit>) => Set<Unit> {
  const known = new Map<Unit | undefined, Unit[]>();
  const targetsOf = (unit?: Unit): Unit[] =>
    upsert(known, unit, () =>
      unique(
        from
          .get(unit)!
          .filter(test)
          .map(({ to }) => to),
      ),
    );
  return (units) => closure([...units, ...targetsOf(undefined)], targetsOf);
}

export function isRenderable({ kind }: Unit): boolean {
  return kind === 'component' || kind === 'partial';
}
