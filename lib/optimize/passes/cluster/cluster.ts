import { append } from '../../../shared/collections';
import { costOfRepeating, costOfTargeting, RULE_COST } from '../../rules/costs';
import { changed, type RuleList, type TargetedRule } from '../../rules/rule';
import type { Target } from '../../rules/targets';
import { extractBases } from './extract';
import {
  canShareList,
  commonLevels,
  merged,
  mergeEqualDeclarations,
  mergeEqualTargets,
} from './merge';

/**
 * Shares declarations across the app, so that each is written fewer times. The optimizer writes the
 * templates' classes too, so it can make up one class for any set of elements. Below, `.ab` is a
 * class on every element that has `a` or `b`, and `x` is a declaration.
 *
 * 1. Rules for the same elements become one.
 *
 *        .a { x }  .a { y }   →   .a { x; y }
 *
 * 2. Rules with the same declarations become one, whichever components they are from.
 *
 *        .a { x }  .b { x }   →   .ab { x }
 *
 * 3. `dissolve` copies a small shared rule into rules that its elements have anyway, if that is
 *    cheaper than a second class on each element.
 *
 *        .ab { x }  .a { y }  .b { z }   →   .a { x; y }  .b { x; z }
 *
 * 4. What rules have in common moves to a base class, if that saves more than the class costs.
 *
 *        .a { x; y; z; p }  .b { x; y; z; q }   →   .ab { x; y; z }  .a { p }  .b { q }
 *
 * Then 1 and 2 run again, since 3 and 4 can leave rules that are equal. ../../rules/costs.ts
 * estimates what is cheaper, in compressed bytes of CSS and templates together.
 *
 * All four steps move declarations, which could change the winner of a tie. So each rule comes with
 * a range of levels, which are positions in the output: it starts above the rules that it must beat,
 * and ends below those that must beat it (../../rules/ties.ts). A step joins rules only if their
 * ranges overlap, and the result gets the overlap. Here the reds stay apart if one element may have
 * both `a` and `b`, and another `b` and `c`. Nothing has to beat `.c`, so its range has no end:
 *
 *     .a { color: red }   .b { color: blue }   .c { color: red }
 *     level 0             level 1              level 2 and up
 *
 * They must also be under the same at-rules. No specificity changes,
 * since a class is only ever swapped for another. A shorthand stays with its longhands, and a value
 * with its fallback, because the steps move whole declaration groups.
 *
 * With `isStable`, step 4 is left out: one more rule can change its choices all over the app.
 */
export function cluster(rules: RuleList, isStable: boolean): RuleList {
  const steps = [
    mergeEqualTargets,
    mergeEqualDeclarations,
    dissolve,
    ...(isStable ? [] : [extractBases]),
    mergeEqualTargets,
    mergeEqualDeclarations,
  ];
  return steps.reduce((current, step) => step(current), rules);
}

/**
 * Copies a small shared rule into the rules that its elements have anyway, when that is cheaper
 * than a second class on each.
 *
 *     .ab { x }  .a { y }  .b { z }   →   .a { x; y }  .b { x; z }
 */
function dissolve(rules: RuleList): RuleList {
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
