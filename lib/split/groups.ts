import { subsetFor, type Program } from '../compile/program';
import type { Entry } from '../graph/entries';
import { groupBy, sum, upsert } from '../shared/collections';
import { union, type Mask, type Masks, type Share } from './masks';
import { sharingUrlWith, visitsOf } from './visits';

/** What one subset is to hold. */
export interface SubsetPlan {
  entries: Entry[];
  mask: Mask;
  /** The entries for which it lacks nothing. */
  covers: ReadonlySet<Entry>;
}

/** Entries that share one subset. */
interface Group {
  entries: Entry[];
  /** The parts of the whole that any of them needs. */
  parts: Set<Share>;
  bytes: number;
  /** What a merge would cost, with each of the groups after it. */
  costs: Map<Group, number>;
}

/** Beside paying for its link, one more file must save the average visit this share of the whole. */
export const LEAST_SHARE = 1 / 1000;
/** A group is compared with this many after it. Similar routes have similar names, and so are near. */
const NEIGHBOURS = 48;

/**
 * The subsets of a whole, the smallest first. None is made for a group that needs the whole, or that
 * a smaller one serves. One more file must save the average visit `fileShare` of the whole. Without
 * that, each entry gets exactly what it needs.
 */
export function planSubsets(
  program: Program,
  masks: Masks,
  shares: readonly Share[],
  fileShare?: number,
): SubsetPlan[] {
  const all = sum(shares, ({ bytes }) => bytes);
  const groups =
    fileShare === undefined
      ? program.graph.entries.filter(({ name }) => !name.startsWith('import:')).map((one) => [one])
      : mergeGroups(bySameUrl(program), masks, shares, all * fileShare);
  const plans = groups
    .map((entries) => {
      const mask = masks.of(entries);
      const bytes = sum(shares, (share) => (share.mask & mask ? share.bytes : 0));
      const lacking = union(shares.map((share) => (share.mask & mask ? 0n : share.mask)));
      return { entries, mask, bytes, covers: masks.entriesOutside(lacking) };
    })
    .filter(({ bytes }) => bytes < all)
    .sort((a, b) => a.bytes - b.bytes);
  const used = new Set(groups.map((entries) => subsetFor(entries, plans)));
  return plans.filter((plan) => used.has(plan));
}

/** Visits that the page can't tell apart by their URL start in one group. */
function bySameUrl(program: Program): Entry[][] {
  return [...groupBy(visitsOf(program), (entry) => sharingUrlWith(entry, program)[0]).values()];
}

/**
 * Merges groups of entries, the most alike first, for as long as a merge adds less than `fileCost`
 * to the average visit. Both are in bytes before compression.
 *
 *     [about] [posts.index] [posts.show] [terms]   →   [about, terms] [posts.index, posts.show]
 */
function mergeGroups(
  given: readonly Entry[][],
  masks: Masks,
  shares: readonly Share[],
  fileCost: number,
): Entry[][] {
  const groups = given.map((entries) => {
    const own = masks.of(entries);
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
