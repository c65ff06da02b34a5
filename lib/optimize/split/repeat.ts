import { Sweep } from '../../cascade/sweep';
import { type Block, changed } from '../block';
import type { Ties } from '../ties';

/**
 * Repeats a declaration in each later file that has one which it must beat. Gives up at the first
 * copy that is not affordable.
 *
 *     shared: .page > * { top: 0 }       →   shared: .page > * { top: 0 }
 *     about:  .intro { top: 1px }            about:  .intro { top: 1px }  .page > * { top: 0 }
 */
export function repeatWinners(
  blocks: readonly Block[],
  files: number,
  ties: Ties,
  isAffordable: (copy: Block) => boolean,
): Block[] | undefined {
  const subjects = ties.among(blocks);
  const losers = Array.from({ length: files }, () => new Sweep());
  const result: Block[] = [];

  for (const [i, block] of blocks.entries()) {
    const subject = subjects[i]!;
    result.push(block);
    losers[block.file]!.record(subject, block.atoms, 0);
    for (let file = block.file + 1; file < files && subject.seeks.length > 0; file++) {
      const winning = block.atoms.filter((atom) => losers[file]!.highest(subject, [atom]) === 0);
      if (winning.length === 0) continue;
      const copy = changed(block, { file, atoms: block.isSealed ? block.atoms : winning });
      if (!isAffordable(copy)) return undefined;
      result.push(copy);
      // The copy may have to lose to others in turn.
      losers[file]!.record(subject, copy.atoms, 0);
    }
  }
  return result;
}
