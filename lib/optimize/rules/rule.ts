import { flatMap } from '../../shared/collections';
import {
  isKnownCondition,
  type Condition,
  type Declaration,
  type Origin,
} from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import type { ElementSet } from '../cascade/traits';
import type { Target } from './targets';

/**
 * A rule as the passes see it: it has targets in place of selectors, and groups of declarations.
 *
 *     .title:hover { margin: 0; margin-top: 1px; color: red }
 *
 *     targets:  ?:hover on <h1 class="title">,  ?:hover on <h2 class="title">
 *     groups:   [margin: 0; margin-top: 1px],  [color: red]
 */
export interface TargetedRule {
  conditions: ConditionList;
  /** In the order of their ids. */
  targets: readonly Target[];
  groups: readonly DeclarationGroup[];
  /** Simpler targets for the same elements. The `resolve` pass uses them where that is safe. */
  resolved?: readonly Target[];
  /** Its order of appearance in development. */
  position: number;
  /** How far it may move. See `withLevels`. */
  levels: LevelRange;
  /** `revert-rule` undoes the rule that it stands in, so such a rule is never merged or divided. */
  usesRevertRule: boolean;
  /** The source rules that it is made of. */
  origins: readonly Origin[];
}

/** What a pass takes and returns. Of two rules that tie, the later in the list wins. */
export type RuleList = readonly TargetedRule[];

/** The at-rules around a rule, such as `@media` and `@layer`. Equal lists share one object. */
export interface ConditionList {
  list: Condition[];
  /** The list as text, from the outermost in, joined by `{`. */
  key: string;
}

export type LevelRange = readonly [first: number, last: number];

/** A copy with some fields replaced. It lists them all, since V8 is slower on spread copies. */
export function changed(
  rule: TargetedRule,
  changes: Partial<Pick<TargetedRule, 'targets' | 'groups' | 'levels' | 'origins'>>,
): TargetedRule {
  return {
    conditions: rule.conditions,
    targets: changes.targets ?? rule.targets,
    groups: changes.groups ?? rule.groups,
    resolved: rule.resolved,
    position: rule.position,
    levels: changes.levels ?? rule.levels,
    usesRevertRule: rule.usesRevertRule,
    origins: changes.origins ?? rule.origins,
  } satisfies Record<keyof TargetedRule, unknown>;
}

export function allDeclarationsOf({ groups }: TargetedRule): Declaration[] {
  return flatMap(groups, (group) => group.declarations);
}

/** All that these rules may match, as written or resolved. */
export function elementSetsOf(rules: RuleList): ElementSet[] {
  const all = new Set<ElementSet>();
  const addAll = ({ elementSets }: Target): void => elementSets.forEach((set) => all.add(set));
  for (const { targets, resolved } of rules) {
    targets.forEach(addAll);
    resolved?.forEach(addAll);
  }
  return [...all];
}

/**
 * Whether a rule is inside `@scope`, where the nearer scope wins a tie, whatever the order.
 * https://www.w3.org/TR/css-cascade-6/#cascade-proximity
 */
export function isInScope(conditions: readonly Condition[]): boolean {
  return conditions.some(({ name }) => name === 'scope');
}

/** Whether its layer, specificity and order are all that decide if a rule here wins. */
export function ranksAsUsual(conditions: readonly Condition[]): boolean {
  return conditions.every(isKnownCondition) && !isInScope(conditions);
}

export function keyOfCondition({ name, params, bounds }: Condition): string {
  const { from = [], to = [] } = bounds ?? {};
  return `${name} ${from.length + to.length > 0 ? `${printSelectors(from)})${printSelectors(to)}` : params}`;
}
