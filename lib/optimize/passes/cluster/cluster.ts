import type { RuleList } from '../../rules/rule';
import { dissolve } from './dissolve';
import { extractBases } from './extract';
import { mergeEqualDeclarations, mergeEqualTargets } from './merge';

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
 * and ends below those that must beat it (../../rules/levels.ts). A step joins rules only if their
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
