import { trimmed, upsert } from '../../shared/collections';
import { layerOf, type Condition } from '../../shared/css/items';
import type { ElementSet } from './traits';

/**
 * Where a rule goes in a `CompetitorIndex`. Two rules may compete when the `recordUnder` of one and
 * the `lookUnder` of the other have a number in common. The answer is the same either way round.
 */
export interface IndexKeys {
  recordUnder: readonly number[];
  lookUnder: readonly number[];
}

/** What one selector of a rule styles. */
interface Styled {
  elementSets: readonly ElementSet[];
  /** The element itself, or one of its pseudo-elements. Rules for different boxes never compete. */
  box: string;
  /** Give it to find only ties: the competitors that have the same specificity. */
  specificity?: number;
}

/** Who uses a key, when it is not exactly one rule. Rules are numbered from 0. */
const [NO_RULE, SEVERAL_RULES] = [-2, -1];

/**
 * Makes index keys from the keys of element sets. Each combination of layer, box and specificity
 * gets numbers of its own, so a rule finds only those that agree with it on all three.
 * Between layers, no pass can change the winner: https://www.w3.org/TR/css-cascade-5/#cascade-sort
 */
export class IndexKeyTable {
  /** For each combination, element set key → index key. The latter count up from 0. */
  readonly #numberings = new Map<string, Map<number, number>>();
  #count = 0;
  readonly #isKey: Uint8Array;
  readonly #isOverlapKey: Uint8Array;

  /** Takes every set that it will be asked about, to skip the keys that none of them matches. */
  constructor(elementSets: readonly ElementSet[]) {
    let last = 0;
    for (const { keys, overlapKeys } of elementSets) {
      for (const key of keys) last = Math.max(last, key);
      for (const key of overlapKeys) last = Math.max(last, key);
    }
    [this.#isKey, this.#isOverlapKey] = [new Uint8Array(last + 1), new Uint8Array(last + 1)];
    for (const { keys, overlapKeys } of elementSets) {
      for (const key of keys) this.#isKey[key] = 1;
      for (const key of overlapKeys) this.#isOverlapKey[key] = 1;
    }
  }

  /** The keys of a rule that stands under these conditions. */
  of(conditions: readonly Condition[], styled: Iterable<Styled>): IndexKeys {
    const recordUnder = new Set<number>();
    const lookUnder = new Set<number>();
    const layer = layerOf(conditions);
    for (const { box, specificity, elementSets } of styled) {
      const numbering = upsert(this.#numberings, `${layer} ${box} ${specificity}`, () => new Map());
      for (const set of elementSets) {
        for (const key of set.keys)
          if (this.#isOverlapKey[key]) recordUnder.add(this.#numberIn(numbering, key));
        for (const key of set.overlapKeys)
          if (this.#isKey[key]) lookUnder.add(this.#numberIn(numbering, key));
      }
    }
    return { recordUnder: Array.from(recordUnder), lookUnder: Array.from(lookUnder) };
  }

  /** For speed, drops from each rule the keys that lead to no other rule. Most keep none. */
  withoutUnshared(rules: readonly IndexKeys[]): IndexKeys[] {
    const recorders = new Int32Array(this.#count).fill(NO_RULE);
    const lookers = new Int32Array(this.#count).fill(NO_RULE);
    rules.forEach(({ recordUnder, lookUnder }, i) => {
      for (const key of recordUnder)
        recorders[key] = recorders[key] === NO_RULE ? i : SEVERAL_RULES;
      for (const key of lookUnder) lookers[key] = lookers[key] === NO_RULE ? i : SEVERAL_RULES;
    });
    const sharedOf = (keys: readonly number[], users: Int32Array, own: number): number[] =>
      trimmed(keys.filter((key) => users[key] !== NO_RULE && users[key] !== own));
    return rules.map(({ recordUnder, lookUnder }, i) => ({
      recordUnder: sharedOf(recordUnder, lookers, i),
      lookUnder: sharedOf(lookUnder, recorders, i),
    }));
  }

  #numberIn(numbering: Map<number, number>, key: number): number {
    let number = numbering.get(key);
    if (number === undefined) numbering.set(key, (number = this.#count++));
    return number;
  }
}
