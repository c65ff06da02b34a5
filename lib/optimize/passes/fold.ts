import type { Properties } from '../../shared/css/properties';
import { CompetitorIndex } from '../cascade/competitor-index';
import { declarationGroupsOf } from '../cascade/declaration-groups';
import { targetsKey } from '../rules/merging';
import { allDeclarationsOf, changed, type RuleList, type TargetedRule } from '../rules/rule';
import type { Ties } from '../rules/ties';

/**
 * Merges a rule into an earlier one for the same elements, unless a competitor stands between
 * them. For `<p class="foo bar">`:
 *
 *     .foo { margin: 0 }  .bar { margin-top: 1px }   →   .a { margin: 0; margin-top: 1px }
 */
export function fold(rules: RuleList, properties: Properties, ties: Ties): RuleList {
  const indexKeys = ties.indexKeysOf(rules);
  const earlier = new CompetitorIndex();
  const folds: TargetedRule[][] = [];
  // For each list of targets, the last of `folds` that has it. A `revert-rule` is its own key.
  const latest = new Map<string | TargetedRule, number>();

  rules.forEach((rule, i) => {
    const key = rule.usesRevertRule ? rule : targetsKey(rule);
    let at = latest.get(key);
    if (at === undefined || earlier.highest(indexKeys[i]!, rule.groups) > at)
      latest.set(key, (at = folds.push([]) - 1));
    folds[at]!.push(rule);
    earlier.record(indexKeys[i]!, rule.groups, at);
  });

  return folds.map((parts) => {
    if (parts.length === 1) return parts[0]!;
    const declarations = parts.flatMap(allDeclarationsOf);
    const origins = parts.flatMap((rule) => rule.origins);
    return changed(parts[0]!, { groups: declarationGroupsOf(declarations, properties), origins });
  });
}
