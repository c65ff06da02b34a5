import { unique } from '../../shared/collections';
import type { Declaration } from '../../shared/css/items';
import type { Properties } from '../../shared/css/properties';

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

/** Up to so many declarations, it is quickest to compare each with each. */
const FEW = 12;

export function atomsOf(declarations: readonly Declaration[], properties: Properties): Atom[] {
  const all = declarations.map((declaration) => atomOf(declaration, properties));
  if (all.some(({ isWild }) => isWild)) return [joined(all)];

  if (
    all.length <= FEW &&
    all.every((atom, i) => all.every((other, j) => j >= i || !overlap(atom, other)))
  )
    return all;

  // Each with when it was last touched, which is also the order of the map.
  const atoms = new Map<Atom, number>();
  const setters = new Map<string, Atom>();
  all.forEach((own, i) => {
    const touched = own.cells.some((cell) => setters.has(cell))
      ? unique(own.cells.flatMap((cell) => setters.get(cell) ?? [])).sort(
          (a, b) => atoms.get(a)! - atoms.get(b)!,
        )
      : [];
    const atom = touched.length > 0 ? joined([...touched, own]) : own;
    for (const part of touched) atoms.delete(part);
    for (const cell of atom.cells) setters.set(cell, atom);
    atoms.set(atom, i);
  });
  return [...atoms.keys()];
}

/** Whether they may set the same thing. */
export function overlap(a: Atom, b: Atom): boolean {
  return a.isWild || b.isWild || a.cells.some((cell) => b.cells.includes(cell));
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

function joined(atoms: readonly Atom[]): Atom {
  return {
    key: atoms.map((atom) => atom.key).join(';'),
    declarations: atoms.flatMap((atom) => atom.declarations),
    cells: unique(atoms.flatMap((atom) => atom.cells)),
    isWild: atoms.some((atom) => atom.isWild),
  };
}
