import { groupBy } from '../../shared/collections';
import { CompetitorIndex } from '../cascade/competitor-index';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import { changed, type RuleList } from '../rules/rule';
import type { Ties } from '../rules/ties';

/**
 * Repeats in the `last` file each declaration that would wrongly lose a tie once all files have
 * loaded. That matters only if a component renders where the graph doesn't show it, so no first
 * visit waits for this file. Here `.intro` wins in development:
 *
 *     about: .intro { top: 0 }   posts: .list > * { top: 1px }   →   last: .intro { top: 0 }
 */
export function settleTies(rules: RuleList, last: number, ties: Ties): RuleList {
  const indexKeys = ties.indexKeysOf(rules);
  const losers = new CompetitorIndex();

  // The copies and parts of one rule are next to each other, and share one `targets` array.
  return [...groupBy(rules.keys(), (i) => rules[i]!.targets).values()].flatMap((indices) => {
    const parts = indices.map((i) => rules[i]!);
    const keys = indexKeys[indices[0]!]!;
    if (keys.lookUnder.length + keys.recordUnder.length === 0) return parts;

    const files = new Map<DeclarationGroup, number>();
    for (const { groups, file } of parts) for (const group of groups) files.set(group, file);
    const losing = [...files.keys()].filter(
      (group) => losers.highest(keys, [group]) > files.get(group)!,
    );
    const groups = parts[0]!.usesRevertRule && losing.length > 0 ? parts[0]!.groups : losing;
    for (const group of groups) files.set(group, last);
    for (const [group, file] of files) losers.record(keys, [group], file);
    return groups.length > 0 ? [...parts, changed(parts[0]!, { file: last, groups })] : parts;
  });
}
