import { upsert } from '../../shared/collections';
import type { DeclarationGroup } from './declaration-groups';
import type { IndexKeys } from './index-keys';
import { LonghandIndex } from './longhand-index';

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
