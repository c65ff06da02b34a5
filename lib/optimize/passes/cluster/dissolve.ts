import { append } from '../../../shared/collections';
import { costOfRepeating, costOfTargeting, RULE_COST } from '../../rules/costs';
import { canShareList, commonLevels } from '../../rules/merging';
import { changed, type RuleList, type TargetedRule } from '../../rules/rule';
import type { Target } from '../../rules/targets';
import { merged } from './merge';

/**
 * Copies a small shared rule into the rules that its elements have anyway, when that is cheaper
 * than a second class on each.
 *
 *     .ab { x }  .a { y }  .b { z }   →   .a { x; y }  .b { x; z }
 */
export function dissolve(rules: RuleList): RuleList {
  const result: (TargetedRule | undefined)[] = [...rules];
  // To find the rules whose targets are all among another's, it is enough to look up their first.
  const byFirstTarget = new Map<Target, number[]>();
  rules.forEach((rule, i) => canShareList(rule) && append(byFirstTarget, rule.targets[0]!, i));

  for (const i of rules.keys()) {
    const rule = result[i]!;
    if (rule.targets.length < 2 || !canShareList(rule)) continue;
    const uncovered = new Set(rule.targets);
    const fitsInside = (j: number, other = result[j]): boolean =>
      j !== i &&
      !!other &&
      other.conditions === rule.conditions &&
      !!commonLevels(other.levels, rule.levels) &&
      other.targets.every((target) => uncovered.has(target));

    // The rules to copy it into. Together they must have each of its targets once, and no others.
    const hosts: number[] = [];
    for (const target of uncovered) {
      const host = byFirstTarget.get(target)?.find((j) => fitsInside(j));
      if (host === undefined) break;
      hosts.push(host);
      for (const covered of result[host]!.targets) uncovered.delete(covered);
    }
    const saved =
      RULE_COST + costOfTargeting(rule.targets) - (hosts.length - 1) * costOfRepeating(rule.groups);
    if (uncovered.size > 0 || saved <= 0) continue;

    for (const j of hosts) {
      const host = result[j]!;
      const levels = commonLevels(host.levels, rule.levels)!;
      result[j] = merged([host, changed(rule, { targets: [] })], levels);
    }
    result[i] = undefined;
  }
  return result.filter((rule) => rule !== undefined);
}
