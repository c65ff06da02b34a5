import { Subjects } from '../../cascade/subjects';
import { Sweep } from '../../cascade/sweep';
import { groupBy } from '../../support/collections';
import { type Block, tiesOf } from '../block';
import type { Chunk } from './chunks';

/**
 * Files always stand in one order in the page, whenever they arrive. A declaration that has to lose
 * a tie to one in an earlier file is moved to that file, or else to the shared one.
 */
export function hoistLosers(blocks: readonly Block[], chunks: readonly Chunk[]): Block[] {
  const subjects = new Subjects();
  const ties = blocks.map((block) => tiesOf(block, subjects));
  const winners = new Sweep(ties);
  const serves = (file: number, own: number): boolean =>
    [...chunks[own]!.entries].every((entry) => chunks[file]!.entries.has(entry));

  const hoisted: Block[] = [];
  for (let i = blocks.length - 1; i >= 0; i--) {
    const block = blocks[i]!;
    const byFile = groupBy(block.atoms, (atom) => {
      const earliest = -winners.highest(ties[i]!, block.isSealed ? block.atoms : [atom]);
      if (earliest >= block.file) return block.file;
      return serves(earliest, block.file) ? earliest : 0;
    });
    for (const [file, atoms] of byFile) {
      winners.record(ties[i]!, atoms, -file);
      hoisted.push({ ...block, file, atoms });
    }
  }
  return hoisted.reverse();
}
