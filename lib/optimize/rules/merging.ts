// What decides whether two rules may become one.

import type { LevelRange, TargetedRule } from './rule';

/** Equal for rules with the same conditions and the same targets. */
export function targetsKey(rule: TargetedRule): string {
  return `${rule.conditions.key} ${rule.targets.map((target) => target.id).join()}`;
}

/** Whether its selectors may be put in one selector list with those of other rules. */
export function canShareList({ targets, usesRevertRule }: TargetedRule): boolean {
  return !usesRevertRule && targets.every(({ selector }) => selector.isPortable);
}

/** The levels that are in both ranges, if there are any. */
export function commonLevels(a: LevelRange, b: LevelRange): LevelRange | undefined {
  const levels = [Math.max(a[0], b[0]), Math.min(a[1], b[1])] as const;
  return levels[0] <= levels[1] ? levels : undefined;
}
