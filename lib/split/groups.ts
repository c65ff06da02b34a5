import type { Entry } from '../graph/entries';
import { sum, upsert } from '../shared/collections';
import type { Needs, Share } from './needs';

/** Entries that share one subset. */
interface Group {
  entries: Entry[];
  /** The parts of the whole that any of them needs. */
  parts: Set<Share>;
  bytes: number;
  /** What a merge would cost, with each of the groups after it. */
  costs: Map<Group, number>;
}

/** A group is compared with this many after it. Similar routes have similar names, and so are near. */
const NEIGHBOURS = 48;

/**
 * Merges groups of entries, the most alike first, for as long as a merge adds less than `fileCost`
 * to the average visit. Both are in bytes before compression.
 *
 *     [about] [posts.index] [posts.show] [terms]   →   [about, terms] [posts.index, posts.show]
 */
export function mergeGroups(given: readonly Entry[][], needs: Needs, fileCost: number): Entry[][] {
  const { shares } = needs;
  const groups = given.map((entries) => {
    const own = needs.maskOf(entries);
    return groupOf(entries, new Set(shares.filter(({ mask }) => mask & own)));
  });

  // A byte weighs more in a visit that is already large, which keeps the worst visit down.
  const total = sum(groups, ({ entries, bytes }) => entries.length * bytes) || 1;
  const weigh = ({ entries }: Group, bytes: number): number =>
    (entries.length * bytes ** 2) / (2 * total);
  const costOf = (a: Group, b: Group): number => {
    const [fewer, more] = a.parts.size < b.parts.size ? [a, b] : [b, a];
    const bytes = more.bytes + sum(fewer.parts, (part) => (more.parts.has(part) ? 0 : part.bytes));
    return weigh(a, bytes) - weigh(a, a.bytes) + weigh(b, bytes) - weigh(b, b.bytes);
  };

  for (;;) {
    let best: [a: Group, b: Group] | undefined;
    let least = fileCost;
    for (const [i, a] of groups.entries()) {
      for (const b of groups.slice(i + 1, i + 1 + NEIGHBOURS)) {
        const cost = upsert(a.costs, b, () => costOf(a, b));
        if (cost < least) [best, least] = [[a, b], cost];
      }
    }
    if (!best) return groups.map(({ entries }) => entries);
    const [a, b] = best;
    groups[groups.indexOf(a)] = groupOf(
      [...a.entries, ...b.entries],
      new Set([...a.parts, ...b.parts]),
    );
    groups.splice(groups.indexOf(b), 1);
  }
}

function groupOf(entries: Entry[], parts: Set<Share>): Group {
  return { entries, parts, bytes: sum(parts, ({ bytes }) => bytes), costs: new Map() };
}
