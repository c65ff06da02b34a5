import { Matcher } from '../../compile/matcher';
import type { Sheet, Site, Slot } from '../../compile/program';
import { flatMap, groupBy, upsert } from '../../shared/collections';
import { isRule, mapBounds } from '../../shared/css/items';
import type { Properties } from '../../shared/css/properties';
import type { Selector } from '../../shared/css/selector';
import { isUnknown } from '../../shared/css/specificity';
import { declarationGroupsOf } from '../cascade/declaration-groups';
import type { ElementSets } from '../cascade/element-sets';
import type { Classes } from './classes';
import { crowdSizeFor } from './crowds';
import {
  keyOfCondition,
  ranksAsUsual,
  type ConditionList,
  type RuleList,
  type TargetedRule,
} from './rule';
import { SelectorResolver } from './selector-resolver';
import { loneClassOf, sortedTargets, specificitiesOf, Targets, type Target } from './targets';

/** One selector of a list, with its targets as written and as resolved. */
interface SourceSelector {
  selector: Selector;
  written: Target[];
  resolved?: Target[];
}

const ANY_LEVEL = [0, Infinity] as const;

/**
 * Turns CSS rules into targeted rules that do the same, in development's order.
 * A selector list becomes one rule for each specificity in it.
 *
 *     .a, .b, .c:hover { x }   →   [? on <p class="a">, ? on <p class="b">] { x }
 *                                  [?:hover on <p class="c">] { x }
 */
export function toTargetedRules(
  sheets: readonly Sheet[],
  classes: Classes,
  elementSets: ElementSets,
  properties: Properties,
): RuleList {
  const rules: TargetedRule[] = [];
  const targets = new Targets(classes, elementSets);
  const conditionLists = new Map<string, ConditionList>();

  for (const sheet of sheets) {
    const matcher = new Matcher(sheet.outline);
    const resolver = new SelectorResolver(sheet.outline, matcher, classes, targets);
    const elementsOf = (selector: Selector): readonly (Site | Slot)[] =>
      targets.elementsOf(selector, matcher);
    const crowdSize = crowdSizeFor(sheet, elementsOf);

    for (const rule of sheet.items) {
      if (!isRule(rule) || rule.declarations.length === 0) continue;
      const list =
        rule.conditions.length === 0
          ? rule.conditions
          : mapBounds(rule.conditions, (bound) => targets.withClassIds(bound, matcher));
      const key = list.map(keyOfCondition).join('{');
      const usesRevertRule = rule.declarations.some(({ value }) => /revert-rule/i.test(value));
      // Inside `@scope`, the ancestors that a selector names have to be within the scope too.
      const staysAsWritten = !sheet.outline.isCertain || usesRevertRule || !ranksAsUsual(list);
      const selectors = rule.selectors.map((selector, i): SourceSelector => {
        if (crowdSize < Infinity && elementsOf(selector).length >= crowdSize)
          return {
            selector,
            written: targets.asCrowd(selector, matcher, sheet),
            resolved: undefined,
          };
        const written = targets.asWritten(selector, matcher, sheet);
        const mayResolve = rule.canMatch[i] && !staysAsWritten;
        // A lone class is as simple as a selector gets.
        if (mayResolve && written[0]!.slot && loneClassOf(selector))
          return { selector, written, resolved: written };
        return { selector, written, resolved: mayResolve ? resolver.resolve(selector) : undefined };
      });

      const conditions = upsert(conditionLists, key, () => ({ list, key }));
      const groups = declarationGroupsOf(rule.declarations, properties);
      const position = rules.length;
      const origins = [rule.origin];
      for (const part of bySpecificity(selectors, usesRevertRule)) {
        rules.push({
          conditions,
          targets: sortedTargets(flatMap(part, ({ written }) => written)),
          groups,
          resolved: resolvedTargetsOf(part),
          position,
          levels: ANY_LEVEL,
          usesRevertRule,
          origins,
        });
      }
    }
  }
  return rules;
}

/**
 * Divides a selector list by specificity, both as written and as resolved. Where dividing it could
 * change its meaning, it stays whole and unresolved.
 */
function bySpecificity(list: SourceSelector[], usesRevertRule: boolean): SourceSelector[][] {
  if (list.length === 1) return [list];
  const parts = groupBy(
    list,
    ({ written, resolved }) =>
      `${specificitiesOf(written)} ${specificitiesOf(resolved ?? written)}`,
  );
  const canSplit = !usesRevertRule && list.every(({ written }) => written[0]!.selector.isPortable);
  return canSplit || parts.size === 1
    ? [...parts.values()]
    : [list.map((one) => ({ ...one, resolved: undefined }))];
}

/** Nothing, if no selector was resolved, or if we can't be sure of their specificity. */
function resolvedTargetsOf(list: readonly SourceSelector[]): Target[] | undefined {
  const specificities = specificitiesOf(list[0]!.written);
  const isSure = specificities.length === 1 && !specificities.some(isUnknown);
  return isSure && list.some(({ resolved }) => resolved)
    ? sortedTargets(flatMap(list, ({ written, resolved }) => resolved ?? written))
    : undefined;
}
