import { sum, upsert } from '../../shared/collections';
import type { Block } from '../rules/targeted-rule';
import type { Ties } from '../rules/ties';
import type { Chunk, Meet } from './chunks';
import { hoistLosers } from './hoist';
import { repeatWinners } from './repeat';
import { settleTies } from './settle';

/** Every visitor fetches each byte in the end. Once the page is idle, it counts for this much of one that they wait for. */
const WEIGHT_WHEN_IDLE = 0.1;

/**
 * Files always stand in one order in the page, whenever they arrive, so a tie between two goes to the
 * later. Where that is wrong for files that meet on a route, either the losers move or the winners are
 * repeated, whichever makes visits smaller. All other ties are settled by one more file, after the chunks.
 */
export function keepOrder(blocks: readonly Block[], chunks: readonly Chunk[], ties: Ties): Block[] {
  const whenIdle = chunks[0]!.entries.size * WEIGHT_WHEN_IDLE;
  const costOf = ({ atoms, file }: Block): number =>
    sum(atoms, ({ key }) => key.length) * (chunks[file]!.entries.size + whenIdle);

  const meet = meetingsOf(chunks);
  const hoisted = hoistLosers(blocks, chunks, meet, ties);
  let budget = sum(hoisted, costOf) - sum(blocks, costOf);
  const isAffordable = (copy: Block): boolean => (budget -= costOf(copy)) > 0;
  // The sums are not exact, and less than a byte means that nothing had to move.
  const repeated = budget >= 1 && repeatWinners(blocks, chunks.length, meet, ties, isAffordable);
  return settleTies(repeated || hoisted, chunks.length, ties);
}

/** Two files meet under an entry of both. A component that is an entry can be shown beside any route. */
function meetingsOf(chunks: readonly Chunk[]): Meet {
  const isOpen = [...chunks[0]!.entries].some(({ route }) => !route);
  const known = new Map<number, boolean>();
  return (a, b) =>
    isOpen ||
    upsert(known, a * chunks.length + b, () =>
      [...chunks[b]!.entries].some((entry) => chunks[a]!.entries.has(entry)),
    );
}
