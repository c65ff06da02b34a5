import { sum } from '../../shared/collections';
import { overlap, type Atom } from './declaration-groups';

/** The highest value recorded, and the highest of any other atom than the one that holds it. */
interface Best {
  value: number;
  key: string;
  runnerUp: number;
}

const ANY_CELL = '*';
const WILD_CELL = '?';

/** Up to so many atoms, it is quicker to look at each than to index them. Most subjects have no more. */
const FEW = 16;

/** The values that have been recorded for the atoms of one subject. */
export class Ledger {
  #recent: { atoms: readonly Atom[]; value: number }[] = [];
  #byCell?: Map<string, Best>;

  /** The highest of those that overlap `atom` and differ from it, or `-Infinity`. */
  highest(atom: Atom): number {
    let highest = -Infinity;
    for (const { atoms, value } of this.#recent) {
      if (value > highest && atoms.some((other) => other.key !== atom.key && overlap(other, atom)))
        highest = value;
    }
    if (!this.#byCell) return highest;

    for (const cell of [atom.isWild ? ANY_CELL : WILD_CELL, ...atom.cells]) {
      const best = this.#byCell.get(cell);
      if (best) highest = Math.max(highest, best.key === atom.key ? best.runnerUp : best.value);
    }
    return highest;
  }

  record(atoms: readonly Atom[], value: number): void {
    this.#recent.push({ atoms, value });
    if (this.#byCell || sum(this.#recent, (one) => one.atoms.length) > FEW) this.#indexRecent();
  }

  #indexRecent(): void {
    const byCell = (this.#byCell ??= new Map());
    for (const { atoms, value } of this.#recent) {
      for (const { key, cells, isWild } of atoms) {
        raise(byCell, ANY_CELL, key, value);
        if (isWild) raise(byCell, WILD_CELL, key, value);
        for (const cell of cells) raise(byCell, cell, key, value);
      }
    }
    this.#recent = [];
  }
}

function raise(table: Map<string, Best>, cell: string, key: string, value: number): void {
  const best = table.get(cell);
  if (!best) table.set(cell, { value, key, runnerUp: -Infinity });
  else if (best.key === key) best.value = Math.max(best.value, value);
  else if (value <= best.value) best.runnerUp = Math.max(best.runnerUp, value);
  else table.set(cell, { value, key, runnerUp: best.value });
}
