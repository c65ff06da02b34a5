import type { Unit } from '../project/layout';
import { append, closure, compareText, unique, upsert } from '../shared/collections';

export type Links = ReadonlyMap<Unit, readonly Unit[]>;

/**
 * Callees before their callers, so that the caller wins a tie. Otherwise in the order of paths.
 *
 *     page calls card, card calls button   →   button, card, page
 */
export function calleesFirst(units: readonly Unit[], callees: Links): Unit[] {
  const ordered: Unit[] = [];
  const seen = new Set<Unit>();
  // Last path first, since they are taken from the end. A stack of our own has no depth limit.
  const backwards = (some: readonly Unit[]): Unit[] =>
    unique(some).sort((a, b) => compareText(b.path, a.path));
  const stack: { unit?: Unit; pending: Unit[] }[] = [{ pending: backwards(units) }];

  for (let top; (top = stack.at(-1));) {
    const next = top.pending.pop();
    if (!next) {
      stack.pop();
      if (top.unit) ordered.push(top.unit);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ unit: next, pending: backwards(callees.get(next) ?? []) });
    }
  }
  return ordered;
}

export function reversed(links: Links): Map<Unit, Unit[]> {
  const sources = new Map<Unit, Unit[]>();
  for (const [from, targets] of links) for (const to of targets) append(sources, to, from);
  return sources;
}

/**
 * Finds the groups of units that call one another. All units of a group map to the same one of
 * them.
 */
export function cyclesOf(units: readonly Unit[], callees: Links): Map<Unit, Unit> {
  const callers = reversed(callees);
  const leaders = new Map<Unit, Unit>();
  for (const leader of calleesFirst(units, callees).reverse()) {
    if (leaders.has(leader)) continue;
    const unclaimed = (unit: Unit): Unit[] =>
      callers.get(unit)?.filter((u) => !leaders.has(u)) ?? [];
    for (const member of closure([leader], unclaimed)) leaders.set(member, leader);
  }
  return leaders;
}

/** Adds the calls that may or may not happen, except those that would close a circle. */
function withPossibleCalls(callees: Links, possible: Links): Links {
  const all = new Map(callees);
  const callers = reversed(callees);
  for (const [from, targets] of possible) {
    const above = closure([from], (unit) => callers.get(unit) ?? []);
    const added = targets.filter((to) => !above.has(to));
    all.set(from, [...(all.get(from) ?? []), ...added]);
    for (const to of added) append(callers, to, from);
  }
  return all;
}

/**
 * Joins links, and breaks each circle at its weakest. The first of the `tiers` is the strongest.
 *
 *     tabs calls tab, and tab imports a constant from tabs   →   only the call counts
 */
export function withoutCircles(units: readonly Unit[], tiers: readonly Links[]): Links {
  const all = new Map(units.map((unit) => [unit, tiers.flatMap((tier) => tier.get(unit) ?? [])]));
  const cycles = cyclesOf(units, all);
  // Where a circle's links are all equally strong, there is nothing to choose by.
  const tiersIn = new Map<Unit, Set<Links>>();
  for (const tier of tiers)
    for (const [from, targets] of tier)
      if (targets.some((to) => cycles.get(to) === cycles.get(from)))
        upsert(tiersIn, cycles.get(from)!, () => new Set()).add(tier);
  const isAtStake = (from: Unit, to: Unit): boolean =>
    cycles.get(from) === cycles.get(to) && tiersIn.get(cycles.get(from)!)!.size > 1;

  const only = (links: Links, atStake: boolean): Links =>
    new Map(
      Array.from(
        links,
        ([from, targets]) =>
          [from, targets.filter((to) => isAtStake(from, to) === atStake)] as const,
      ).filter(([, targets]) => targets.length > 0),
    );
  return tiers.map((tier) => only(tier, true)).reduce(withPossibleCalls, only(all, false));
}
