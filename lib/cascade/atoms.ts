import type { Declaration } from '../css/items';
import { unique } from '../support/collections';
import type { Properties } from './properties';

/**
 * Declarations of one rule that overlap, and so must stay together and in order: a shorthand and
 * its longhand, a value and its fallback. The atoms of a rule can be put in any order.
 */
export interface Atom {
  /** Equal for atoms that do the same. */
  key: string;
  declarations: Declaration[];
  /** What it may set. `!important` has cells of its own, since it never ties with the rest. */
  cells: readonly string[];
  /** Whether it may set anything at all. */
  isWild: boolean;
}

export function atomsOf(declarations: readonly Declaration[], properties: Properties): Atom[] {
  let atoms: Atom[] = [];
  for (const declaration of declarations) {
    const own = atomOf(declaration, properties);
    const touched = atoms.filter((atom) => overlap(atom, own));
    if (touched.length > 0) atoms = atoms.filter((atom) => !touched.includes(atom));
    atoms.push(touched.length > 0 ? joined([...touched, own]) : own);
  }
  return atoms;
}

export function textOf({ property, value, isImportant }: Declaration): string {
  return `${property}:${value}${isImportant ? '!' : ''}`;
}

function atomOf(declaration: Declaration, properties: Properties): Atom {
  const cells = properties.cellsOf(declaration.property);
  return {
    key: textOf(declaration),
    declarations: [declaration],
    cells: declaration.isImportant ? cells.map((cell) => `${cell}!`) : cells,
    isWild: cells.length === 0,
  };
}

function overlap(a: Atom, b: Atom): boolean {
  return a.isWild || b.isWild || a.cells.some((cell) => b.cells.includes(cell));
}

function joined(atoms: readonly Atom[]): Atom {
  return {
    key: atoms.map((atom) => atom.key).join(';'),
    declarations: atoms.flatMap((atom) => atom.declarations),
    cells: unique(atoms.flatMap((atom) => atom.cells)),
    isWild: atoms.some((atom) => atom.isWild),
  };
}
