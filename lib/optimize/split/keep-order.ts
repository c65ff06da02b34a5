import { MIN_CHUNK_BYTES } from '../../project/options';
import { sum, upsert } from '../../shared/collections';
import type { RuleList, TargetedRule } from '../rules/rule';
import type { Ties } from '../rules/ties';
import type { Chunk, FilesMeet } from './chunks';
import { hoistLosers } from './hoist';
import { repeatWinners } from './repeat';
import { settleTies } from './settle';

/** What a byte that loads once the page is idle costs, next to one that a first visit waits for. */
const WEIGHT_WHEN_IDLE = 0.1;

/**
 * Keeps the winners of ties between files. Files always stand in the same order in the page,
 * whenever they arrive, so the later file wins. Where development has the other winner:
 *
 * - If a route loads both files, either the losers move (hoist.ts) or the winners are repeated
 *   (repeat.ts), whichever makes visits smaller. Repeating may not make one larger than one file.
 * - Otherwise the winner is repeated in one more file, after all chunks (settle.ts).
 */
export function keepOrder(rules: RuleList, chunks: readonly Chunk[], ties: Ties): RuleList {
  const whenIdle = chunks[0]!.entries.size * WEIGHT_WHEN_IDLE;
  const costOf = (rule: TargetedRule): number =>
    bytesOf(rule) * (chunks[rule.file]!.entries.size + whenIdle);

  const meet = meetingsOf(chunks);
  const hoisted = hoistLosers(rules, chunks, meet, ties);
  let budget = sum(hoisted, costOf) - sum(rules, costOf);
  const isAffordable = (copy: TargetedRule): boolean => (budget -= costOf(copy)) > 0;
  // The costs are fractions, so a budget under one byte is rounding: nothing had to move.
  const repeated = budget >= 1 && repeatWinners(rules, chunks.length, meet, ties, isAffordable);
  const isRepeated = repeated && !outgrowsOneFile(repeated, rules, chunks);
  return settleTies(isRepeated ? repeated : hoisted, chunks.length, ties);
}

/** Whether the copies make some visit clearly larger than it would be with no split at all. */
function outgrowsOneFile(repeated: RuleList, rules: RuleList, chunks: readonly Chunk[]): boolean {
  const most = sum(rules, bytesOf) + MIN_CHUNK_BYTES;
  const sizes = chunks.map(() => 0);
  for (const rule of repeated) sizes[rule.file]! += bytesOf(rule);
  return [...chunks[0]!.entries].some(
    (entry) => sum(chunks.keys(), (i) => (chunks[i]!.entries.has(entry) ? sizes[i]! : 0)) > most,
  );
}

function bytesOf({ groups }: TargetedRule): number {
  return sum(groups, ({ key }) => key.length);
}

/** Files meet if one entry loads both. All do if a component is an entry: it may show anywhere. */
function meetingsOf(chunks: readonly Chunk[]): FilesMeet {
  const isOpen = [...chunks[0]!.entries].some(({ route }) => !route);
  const known = new Map<number, boolean>();
  return (a, b) =>
    isOpen ||
    upsert(known, a * chunks.length + b, () =>
      [...chunks[b]!.entries].some((entry) => chunks[a]!.entries.has(entry)),
    );
}
