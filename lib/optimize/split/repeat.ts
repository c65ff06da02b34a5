import { upsert } from '../../shared/collections';
import { CompetitorIndex } from '../cascade/competitor-index';
import { changed, type RuleList, type TargetedRule } from '../rules/rule';
import type { Ties } from '../rules/ties';
import type { FilesMeet } from './chunks';

/**
 * Repeats a declaration in each later file that has one which it must beat. Returns nothing as soon
 * as a copy is not affordable.
 *
 *     shared: .page > * { top: 0 }       →   shared: .page > * { top: 0 }
 *     about:  .intro { top: 1px }            about:  .intro { top: 1px }  .page > * { top: 0 }
 */
export function repeatWinners(
  rules: RuleList,
  files: number,
  meet: FilesMeet,
  ties: Ties,
  isAffordable: (copy: TargetedRule) => boolean,
): RuleList | undefined {
  const indexKeys = ties.indexKeysOf(rules);
  // Each file's rules, by the file that they came from, since a copy matches on that file's routes.
  const losers = Array.from({ length: files }, () => new Map<number, CompetitorIndex>());
  const result: TargetedRule[] = [];

  for (const [i, rule] of rules.entries()) {
    const keys = indexKeys[i]!;
    const add = (one: TargetedRule): void => {
      result.push(one);
      upsert(losers[one.file]!, rule.file, () => new CompetitorIndex()).record(keys, one.groups, 0);
    };
    add(rule);
    for (let file = rule.file + 1; file < files && keys.lookUnder.length > 0; file++) {
      const met = [...losers[file]!].filter(([source]) => meet(source, rule.file));
      const winning = rule.groups.filter((group) =>
        met.some(([, index]) => index.highest(keys, [group]) === 0),
      );
      if (winning.length === 0) continue;
      const copy = changed(rule, { file, groups: rule.usesRevertRule ? rule.groups : winning });
      if (!isAffordable(copy)) return undefined;
      add(copy);
    }
  }
  return result;
}
