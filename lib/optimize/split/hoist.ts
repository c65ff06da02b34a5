import type { Atom } from '../../cascade/atoms';
import type { Place } from '../../cascade/marks';
import { Sweep } from '../../cascade/sweep';
import type { Entry } from '../../graph/entries';
import { groupBy, upsert } from '../../support/collections';
import { type Block, changed } from '../block';
import type { Ties } from '../ties';
import type { Chunk } from './chunks';

/**
 * Files always stand in one order in the page, whenever they arrive. A declaration that has to lose
 * a tie to one in an earlier file is moved to that file, or else to the shared one.
 */
export function hoistLosers(
  blocks: readonly Block[],
  chunks: readonly Chunk[],
  ties: Ties,
): Block[] {
  const subjects = ties.among(blocks);
  const winners = chunks.map(() => new Sweep());
  const rivals = new Map<number, number[]>();

  // The elements of two chunks are on the page together only under an entry of both, unless some
  // entry can show anything, or is a component that can be shown beside any route.
  const isOpen = entriesOf(chunks[0]!).some(({ isWild, route }) => isWild || !route);
  const shareAPage = (a: Chunk, b: Chunk): boolean =>
    isOpen || entriesOf(b).some((entry) => a.entries.has(entry));

  const fileFor = (own: number, subject: Place, atoms: readonly Atom[]): number => {
    const earlier = upsert(rivals, own, () =>
      [...chunks.keys()].filter((file) => file < own && shareAPage(chunks[file]!, chunks[own]!)),
    );
    const earliest = earlier.find((file) => winners[file]!.highest(subject, atoms) > -Infinity);
    if (earliest === undefined) return own;
    // It may have to lose there in turn, to files that its own never meets.
    return entriesOf(chunks[own]!).every((entry) => chunks[earliest]!.entries.has(entry))
      ? fileFor(earliest, subject, atoms)
      : 0;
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

function entriesOf({ entries }: Chunk): Entry[] {
  return [...entries];
}
