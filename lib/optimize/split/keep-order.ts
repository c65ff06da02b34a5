import { upsert } from '../../shared/collections';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import type { RuleList } from '../rules/rule';
import type { Ties } from '../rules/ties';
import type { Chunk, FilesMeet } from './chunks';
import { repeatWinners } from './repeat';
import { settleTies } from './settle';

/** A rule, or some of its declarations, in one file. */
export interface Placement {
  file: number;
  groups: readonly DeclarationGroup[];
}

/** For each rule, where it is written. Its files go up. */
export type Placements = Placement[][];

/**
 * Keeps the winners of ties between files. Files always stand in the same order in the page,
 * whenever they arrive, so the later file wins. Where development has the other winner, the winning
 * declaration is repeated:
 *
 * - in the later file, if a route loads both (repeat.ts)
 * - or else in one more file, after all chunks (settle.ts)
 */
export function keepOrder(rules: RuleList, chunks: readonly Chunk[], ties: Ties): Placements {
  if (chunks.length === 1) return rules.map(({ groups }) => [{ file: 0, groups }]);
  const indexKeys = ties.indexKeysOf(rules);
  const repeated = repeatWinners(rules, indexKeys, ({ file }) => file, meetingsOf(chunks));
  return settleTies(rules, indexKeys, repeated, chunks.length);
}

/** The same for a page that has the shared file, and all other rules in file 1. */
export function keepOrderInRest(rules: RuleList, ties: Ties): Placements {
  return repeatWinners(
    rules,
    ties.indexKeysOf(rules),
    ({ file }) => Math.min(file, 1),
    () => true,
  );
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
