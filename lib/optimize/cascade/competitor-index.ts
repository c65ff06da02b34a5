import { upsert } from '../../shared/collections';
import type { Atom } from './declaration-groups';
import { Ledger } from './longhand-index';
import type { Place } from './traits';

/**
 * The one question that every pass asks of the cascade: of the declarations recorded so far, which
 * compete with this one, and what is the highest value among them?
 *
 * Two atoms compete when they may set the same thing on the same subject, and are not equal.
 * Keeping the winner of every such pair is what keeps the page the same. A pass walks the rules in
 * some order and records a number of its choosing, so that no one has to list the pairs.
 */
export class Sweep {
  readonly #ledgers = new Map<number, Ledger>();

  /** `-Infinity` when nothing competes. */
  highest({ seeks }: Place, atoms: readonly Atom[]): number {
    let highest = -Infinity;
    for (const mark of seeks) {
      const ledger = this.#ledgers.get(mark);
      if (ledger) for (const atom of atoms) highest = Math.max(highest, ledger.highest(atom));
    }
    return highest;
  }

  record({ shows }: Place, atoms: readonly Atom[], value: number): void {
    for (const mark of shows) upsert(this.#ledgers, mark, () => new Ledger()).record(atoms, value);
  }
}
