import { sum } from '../../shared/collections';
import { overlap, type DeclarationGroup } from './declaration-groups';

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

/** Up to this many groups, as is usual, looking at each is quicker than indexing them. */
const FEW = 16;

/** What a `CompetitorIndex` has recorded under one key, searchable by longhand. */
export class LonghandIndex {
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
