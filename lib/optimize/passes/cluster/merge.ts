import { unique, upsert } from '../../../shared/collections';
import type { DeclarationGroup } from '../../cascade/declaration-groups';
import { changed, type LevelRange, type RuleList, type TargetedRule } from '../../rules/rule';
import { sortedTargets } from '../../rules/targets';

/** `.a { x }  .a { y }` → `.a { x; y }` */
export function mergeEqualTargets(rules: RuleList): RuleList {
  return mergeBy(rules, (rule) => (rule.usesRevertRule ? undefined : targetsKey(rule)));
}

/** `.a { x }  .b { x }` → `.ab { x }`, with that class on the elements of both. */
export function mergeEqualDeclarations(rules: RuleList): RuleList {
  return mergeBy(rules, (rule) => {
    if (rule.usesRevertRule) return undefined;
    // A selector that some browser refuses can merge only with itself: `.a:new` with `.b:new`.
    const ids = canShareList(rule) ? [] : unique(rule.targets.map(({ selector }) => selector.id));
    const keys = rule.groups.map(({ key }) => key);
    return `${rule.conditions.key}\0${ids.sort().join()}\0${keys.sort().join('\0')}`;
  });
}

/** One rule with the targets and declarations of all. */
export function merged(rules: RuleList, levels: LevelRange): TargetedRule {
  const groups = new Map<string, DeclarationGroup>();
  for (const rule of rules) for (const group of rule.groups) upsert(groups, group.key, () => group);
  return changed(rules[0]!, {
    targets: sortedTargets(rules.flatMap(({ targets }) => targets)),
    groups: [...groups.values()],
    origins: rules.flatMap(({ origins }) => origins),
    levels,
  });
}

/** Merges rules that have the same key and a level in common. One without a key stays as it is. */
function mergeBy(rules: RuleList, keyOf: (rule: TargetedRule) => string | undefined): RuleList {
  const merges: { members: TargetedRule[]; levels: LevelRange }[] = [];
  const byKey = new Map<string, typeof merges>();
  for (const rule of rules) {
    const key = keyOf(rule);
    const candidates = key === undefined ? [] : upsert(byKey, key, () => []);
    let merge = candidates.findLast(({ levels }) => commonLevels(levels, rule.levels));
    if (!merge) {
      merges.push((merge = { members: [], levels: rule.levels }));
      candidates.push(merge);
    }
    merge.members.push(rule);
    merge.levels = commonLevels(merge.levels, rule.levels)!;
  }
  return merges.map(({ members, levels }) =>
    members.length > 1 ? merged(members, levels) : members[0]!,
  );
}

// What decides whether two rules may become one.

/** Equal for rules with the same conditions and the same targets. */
function targetsKey(rule: TargetedRule): string {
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
