import { Subjects } from '../cascade/subjects';
import { soughtBy, Sweep } from '../cascade/sweep';
import { type Block, tiesOf } from './block';

/**
 * Turns the order of the blocks into windows, which keep just as much of it as matters. A block's
 * window starts after those of all that it beats, and ends before any that beats it starts.
 */
export function withWindows(blocks: readonly Block[]): Block[] {
  const subjects = new Subjects();
  const ties = blocks.map((block) => tiesOf(block, subjects));

  const losers = new Sweep(soughtBy(ties));
  const firsts = blocks.map(({ atoms }, i) => {
    const first = Math.max(0, losers.highest(ties[i]!, atoms) + 1);
    losers.record(ties[i]!, atoms, first);
    return first;
  });

  const winners = new Sweep(soughtBy(ties));
  const result: Block[] = [];
  for (let i = blocks.length - 1; i >= 0; i--) {
    const { atoms } = blocks[i]!;
    result.push({ ...blocks[i]!, window: [firsts[i]!, -winners.highest(ties[i]!, atoms) - 1] });
    winners.record(ties[i]!, atoms, -firsts[i]!);
  }
  return result.reverse();
}
