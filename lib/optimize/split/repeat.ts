import { upsert } from '../../shared/collections';
import { CompetitorIndex } from '../cascade/competitor-index';
import type { IndexKeys } from '../cascade/index-keys';
import type { RuleList, TargetedRule } from '../rules/rule';
import type { FilesMeet } from './chunks';
import type { Placement, Placements } from './keep-order';

/**
 * Repeats a declaration in each later file that has one which it must beat.
 *
 *     shared: .page > * { top: 0 }       →   shared: .page > * { top: 0 }
 *     about:  .intro { top: 1px }            about:  .intro { top: 1px }  .page > * { top: 0 }
 */
export function repeatWinners(
  rules: RuleList,
  indexKeys: readonly IndexKeys[],
  fileOf: (rule: TargetedRule) => number,
  meet: FilesMeet,
): Placements {
  // Each file's rules, by the file that they came from, since a copy matches on that file's routes.
  const losers: Map<number, CompetitorIndex>[] = [];

  return rules.map((rule, i) => {
    const [keys, home] = [indexKeys[i]!, fileOf(rule)];
    const placements: Placement[] = [{ file: home, groups: rule.groups }];
    for (let file = home + 1; file < losers.length && keys.lookUnder.length > 0; file++) {
      const met = [...(losers[file] ?? [])].filter(([source]) => meet(source, home));
      const winning = rule.groups.filter((group) =>
        met.some(([, index]) => index.highest(keys, [group]) === 0),
      );
      if (winning.length > 0)
        placements.push({ file, groups: rule.usesRevertRule ? rule.groups : winning });
    }
    for (const { file, groups } of keys.recordUnder.length > 0 ? placements : [])
      upsert((losers[file] ??= new Map()), home, () => new CompetitorIndex()).record(keys, groups, 0);
    return placements;
  });
}
