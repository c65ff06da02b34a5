import { upsert } from '../support/collections';
import type { Atom } from './atoms';
import type { Place } from './marks';

/** The highest value recorded, and the highest of any other atom than the one that holds it. */
interface Best {
  value: number;
  key: string;
  runnerUp: number;
}

const ANY_CELL = '*';
const WILD_CELL = '?';

/**
 * The one question that every pass asks of the cascade: of the declarations recorded so far, which
 * compete with this one, and what is the highest value among them?
 *
 * Two atoms compete when they may set the same thing on the same subject, and are not equal.
 * Keeping the winner of every such pair is what keeps the page the same. A pass walks the rules in
 * some order and records a number of its choosing, so that no one has to list the pairs.
 */
export class Sweep {
  readonly #tables = new Map<number, Map<string, Best>>();

  /** `-Infinity` when nothing competes. */
  highest({ seeks }: Place, atoms: readonly Atom[]): number {
    let highest = -Infinity;
    const consider = (best: Best | undefined, key: string): void => {
      if (best) highest = Math.max(highest, best.key === key ? best.runnerUp : best.value);
    };
    for (const mark of seeks) {
      const table = this.#tables.get(mark);
      if (!table) continue;
      for (const { key, cells, isWild } of atoms) {
        consider(table.get(isWild ? ANY_CELL : WILD_CELL), key);
        for (const cell of cells) consider(table.get(cell), key);
      }
    }
    return highest;
  }

  record({ shows }: Place, atoms: readonly Atom[], value: number): void {
    for (const mark of shows) {
      const table = upsert(this.#tables, mark, () => new Map());
      for (const { key, cells, isWild } of atoms) {
        raise(table, ANY_CELL, key, value);
        if (isWild) raise(table, WILD_CELL, key, value);
        for (const cell of cells) raise(table, cell, key, value);
      }
    }
  }
}

function raise(table: Map<string, Best>, cell: string, key: string, value: number): void {
  const best = table.get(cell);
  if (!best) table.set(cell, { value, key, runnerUp: -Infinity });
  else if (best.key === key) best.value = Math.max(best.value, value);
  else if (value <= best.value) best.runnerUp = Math.max(best.runnerUp, value);
  else table.set(cell, { value, key, runnerUp: best.value });
}
