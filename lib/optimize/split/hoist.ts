import { groupBy } from '../../shared/collections';
import { changed, type Block } from '../rules/targeted-rule';
import type { Atom } from '../cascade/declaration-groups';
import type { Place } from '../cascade/traits';
import { Sweep } from '../cascade/competitor-index';
import type { Ties } from '../rules/ties';
import type { Chunk, Meet } from './chunks';

/**
 * Moves a declaration that must lose to one in an earlier file into that file, or else the shared one.
 *
 *     shared: .page > * { top: 0 }       →   shared: .intro { top: 1px }  .page > * { top: 0 }
 *     about:  .intro { top: 1px }
 */
export function hoistLosers(
  blocks: readonly Block[],
  chunks: readonly Chunk[],
  meet: Meet,
  ties: Ties,
): Block[] {
  const subjects = ties.among(blocks);
  const winners = chunks.map(() => new Sweep());

  const fileFor = (own: number, subject: Place, atoms: readonly Atom[]): number => {
    const earliest = winners.findIndex(
      (sweep, file) => file < own && meet(file, own) && sweep.highest(subject, atoms) > -Infinity,
    );
    if (earliest < 0) return own;
    const { entries } = chunks[earliest]!;
    const isAlwaysThere = [...chunks[own]!.entries].every((entry) => entries.has(entry));
    // It may have to lose there in turn, to files that its own never meets.
    return isAlwaysThere ? fileFor(earliest, subject, atoms) : 0;
  };

  const hoisted: Block[] = [];
  for (let i = blocks.length - 1; i >= 0; i--) {
    const block = blocks[i]!;
    for (const [file, atoms] of groupBy(block.atoms, (atom) =>
      fileFor(block.file, subjects[i]!, block.isSealed ? block.atoms : [atom]),
    )) {
      winners[file]!.record(subjects[i]!, atoms, 0);
      hoisted.push(changed(block, { file, atoms }));
    }
  }
  return hoisted.reverse();
}
