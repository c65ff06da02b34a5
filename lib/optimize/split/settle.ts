import { CompetitorIndex } from '../cascade/competitor-index';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import type { IndexKeys } from '../cascade/index-keys';
import type { RuleList } from '../rules/rule';
import type { Placements } from './keep-order';

/**
 * Repeats in the `last` file each declaration that would wrongly lose a tie once all files have
 * loaded. That matters only if a component renders where the graph doesn't show it, so no first
 * visit waits for this file. Here `.intro` wins in development:
 *
 *     about: .intro { top: 0 }   posts: .list > * { top: 1px }   →   last: .intro { top: 0 }
 */
export function settleTies(
  rules: RuleList,
  indexKeys: readonly IndexKeys[],
  placements: Placements,
  last: number,
): Placements {
  const losers = new CompetitorIndex();

  return rules.map((rule, i) => {
    const [keys, own] = [indexKeys[i]!, placements[i]!];
    if (keys.lookUnder.length + keys.recordUnder.length === 0) return own;

    const files = new Map<DeclarationGroup, number>();
    for (const { groups, file } of own) for (const group of groups) files.set(group, file);
    const losing = rule.groups.filter((group) => losers.highest(keys, [group]) > files.get(group)!);
    const groups = rule.usesRevertRule && losing.length > 0 ? rule.groups : losing;
    for (const group of groups) files.set(group, last);
    for (const [group, file] of files) losers.record(keys, [group], file);
    return groups.length > 0 ? [...own, { file: last, groups }] : own;
  });
}
