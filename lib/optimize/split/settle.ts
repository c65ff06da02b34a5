import { groupBy } from '../../shared/collections';
import { changed, type Block } from '../rules/targeted-rule';
import type { Atom } from '../cascade/declaration-groups';
import { Sweep } from '../cascade/competitor-index';
import type { Ties } from '../rules/ties';

/**
 * Repeats in the `last` file each declaration that would lose a tie wrongly with all files loaded.
 * That matters only when a component is rendered where the graph doesn't see it, so no visit waits for it.
 *
 *     about: .intro { top: 0 }   posts: .list > * { top: 1px }   →   last: .intro { top: 0 }
 */
export function settleTies(blocks: readonly Block[], last: number, ties: Ties): Block[] {
  const subjects = ties.among(blocks);
  const losers = new Sweep();

  // The copies and parts of one block stand together, and have the very same list of targets.
  return [...groupBy(blocks.keys(), (i) => blocks[i]!.targets).values()].flatMap((indices) => {
    const parts = indices.map((i) => blocks[i]!);
    const subject = subjects[indices[0]!]!;
    if (subject.seeks.length + subject.shows.length === 0) return parts;

    const files = new Map<Atom, number>();
    for (const { atoms, file } of parts) for (const atom of atoms) files.set(atom, file);
    const losing = [...files.keys()].filter(
      (atom) => losers.highest(subject, [atom]) > files.get(atom)!,
    );
    const atoms = parts[0]!.isSealed && losing.length > 0 ? parts[0]!.atoms : losing;
    for (const atom of atoms) files.set(atom, last);
    for (const [atom, file] of files) losers.record(subject, [atom], file);
    return atoms.length > 0 ? [...parts, changed(parts[0]!, { file: last, atoms })] : parts;
  });
}
