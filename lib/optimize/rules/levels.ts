import { changed, type Block } from './targeted-rule';
import { Sweep } from '../cascade/competitor-index';
import type { Ties } from './ties';

/**
 * Turns the order of the blocks into windows, which keep just as much of it as matters. A block's
 * window starts after those of all that it beats, and ends before any that beats it starts.
 */
export function withWindows(blocks: readonly Block[], ties: Ties): Block[] {
  const subjects = ties.among(blocks);

  const losers = new Sweep();
  const firsts = blocks.map(({ atoms }, i) => {
    const first = Math.max(0, losers.highest(subjects[i]!, atoms) + 1);
    losers.record(subjects[i]!, atoms, first);
    return first;
  });

  const winners = new Sweep();
  const result: Block[] = [];
  for (let i = blocks.length - 1; i >= 0; i--) {
    const { atoms } = blocks[i]!;
    const last = -winners.highest(subjects[i]!, atoms) - 1;
    result.push(changed(blocks[i]!, { window: [firsts[i]!, last] }));
    winners.record(subjects[i]!, atoms, -firsts[i]!);
  }
  return result.reverse();
}
