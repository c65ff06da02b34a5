import { sum } from '../../support/collections';
import type { Block } from '../block';
import type { Ties } from '../ties';
import type { Chunk } from './chunks';
import { hoistLosers } from './hoist';
import { repeatWinners } from './repeat';

/** Every visitor fetches each byte in the end. Once the page is idle, it counts for this much of one that they wait for. */
const WEIGHT_WHEN_IDLE = 0.1;

/**
 * Files always stand in one order in the page, whenever they arrive, and any two may meet there. So a
 * tie between files goes to the later one. Where that is wrong, either the losers move or the winners
 * are repeated, whichever makes visits smaller.
 */
export function keepOrder(blocks: readonly Block[], chunks: readonly Chunk[], ties: Ties): Block[] {
  const whenIdle = chunks[0]!.entries.size * WEIGHT_WHEN_IDLE;
  const costOf = ({ atoms, file }: Block): number =>
    sum(atoms, ({ key }) => key.length) * (chunks[file]!.entries.size + whenIdle);

  const hoisted = hoistLosers(blocks, chunks, ties);
  let budget = sum(hoisted, costOf) - sum(blocks, costOf);
  const isAffordable = (copy: Block): boolean => (budget -= costOf(copy)) > 0;
  // The sums are not exact, and less than a byte means that nothing had to move.
  return (budget >= 1 && repeatWinners(blocks, chunks.length, ties, isAffordable)) || hoisted;
}
