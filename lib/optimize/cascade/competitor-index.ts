import { sum, upsert } from '../../shared/collections';
import { overlap, type DeclarationGroup } from './declaration-groups';
import type { IndexKeys } from './index-keys';

/** Up to this many groups, as is usual, looking at each is quicker than indexing them. */
const FEW = 16;

/**
 * Two declarations compete when they differ, and may set the same longhand on the same element.
 * The page stays the same as long as every such pair keeps its winner.
 * https://www.w3.org/TR/css-cascade-5/#cascade-sort
 *
 * There are too many pairs to list. So a pass walks the rules, records a number for each, such as
 * its position, and asks for the highest number among a rule's competitors so far.
 *
 *     record   .a { margin: 0 } as 1,  .a { color: red } as 2
 *     highest  .a { margin-top: 1px }   →   1
 *
 * To ask for the lowest, record negated numbers.
 */
export class CompetitorIndex {
  readonly #byKey = new Map<number, LonghandIndex>();

  /** `-Infinity` when nothing competes. */
  highest({ lookUnder }: IndexKeys, groups: readonly DeclarationGroup[]): number {
    let highest = -Infinity;
    for (const key of lookUnder) {
      const index = this.#byKey.get(key);
      if (index) for (const group of groups) highest = Math.max(highest, index.highest(group));
    }
    return highest;
  }

  record({ recordUnder }: IndexKeys, groups: readonly DeclarationGroup[], value: number): void {
    for (const key of recordUnder)
      upsert(this.#byKey, key, () => new LonghandIndex()).record(groups, value);
  }
}

/** The highest value for a longhand, the group that has it, and the highest of any other group. */
interface Best {
  value: number;
  key: string;
  runnerUp: number;
}

/** Entries beside the longhands, since a group that may set anything competes with every other. */
enum Extra {
  /** Every group is recorded here, for those that may set anything to find. */
  AllGroups,
  /** Those that may set anything are recorded here, for every group to find. */
  MaySetAnything,
}

type BestByLonghand = Map<string | Extra, Best>;

/** What a `CompetitorIndex` has recorded under one key, searchable by longhand. */
class LonghandIndex {
  #recent: { groups: readonly DeclarationGroup[]; value: number }[] = [];
  #byLonghand?: BestByLonghand;

  /** The highest value of the groups that overlap this one and differ from it, or `-Infinity`. */
  highest(group: DeclarationGroup): number {
    let highest = -Infinity;
    for (const { groups, value } of this.#recent) {
      if (value <= highest) continue;
      if (groups.some((other) => other.key !== group.key && overlap(other, group))) highest = value;
    }
    if (!this.#byLonghand) return highest;

    const extra = group.maySetAnything ? Extra.AllGroups : Extra.MaySetAnything;
    for (const longhand of [extra, ...group.longhands]) {
      const best = this.#byLonghand.get(longhand);
      if (best) highest = Math.max(highest, best.key === group.key ? best.runnerUp : best.value);
    }
    return highest;
  }

  record(groups: readonly DeclarationGroup[], value: number): void {
    this.#recent.push({ groups, value });
    if (this.#byLonghand || sum(this.#recent, (one) => one.groups.length) > FEW)
      this.#indexRecent();
  }

  #indexRecent(): void {
    const byLonghand = (this.#byLonghand ??= new Map());
    for (const { groups, value } of this.#recent) {
      for (const { key, longhands, maySetAnything } of groups) {
        raise(byLonghand, Extra.AllGroups, key, value);
        if (maySetAnything) raise(byLonghand, Extra.MaySetAnything, key, value);
        for (const longhand of longhands) raise(byLonghand, longhand, key, value);
      }
    }
    this.#recent = [];
  }
}

function raise(table: BestByLonghand, longhand: string | Extra, key: string, value: number): void {
  const best = table.get(longhand);
  if (!best) table.set(longhand, { value, key, runnerUp: -Infinity });
  else if (best.key === key) best.value = Math.max(best.value, value);
  else if (value <= best.value) best.runnerUp = Math.max(best.runnerUp, value);
  else table.set(longhand, { value, key, runnerUp: best.value });
}
