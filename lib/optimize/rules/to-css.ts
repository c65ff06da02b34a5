import type { OptimizedRule, Slot } from '../../compile/program';
import type { Unit } from '../../project/layout';
import { append, flatMap, groupBy, sum, trimmed, unique } from '../../shared/collections';
import { boundsOf } from '../../shared/css/items';
import { allParts, type Selector } from '../../shared/css/selector';
import type { Classes, SlotSet } from './classes';
import { CLASS_USE_COST, costOfSelector } from './costs';
import { isOurs, renameOurs } from './our-classes';
import { allDeclarationsOf, type RuleList } from './rule';
import { PLACEHOLDER, type Target, type TargetSelector } from './targets';

/**
 * Turns targeted rules back into CSS. The slots that share a selector in a rule get one class,
 * which stands in the selector as its id until `nameClasses` names it.
 *
 *     [?:hover on <h1>, ?:hover on <h2>] { x }   →   .id:hover { x }, with that class on both
 */
export function toCssRules(rules: RuleList, classes: Classes): OptimizedRule[] {
  const lists = rules.map(({ targets }) =>
    [...groupBy(targets, ({ selector }) => selector)].map(([selector, same]) => ({
      selector,
      same,
      set: same[0]!.slot && classes.of(same.map(({ slot }) => slot!)),
    })),
  );

  // The classes that selectors name outright, as the `.a` of `.a > ?`, exist in any case.
  const fixed = [
    ...unique(lists.flat().map(({ selector }) => selector.compounds)),
    ...flatMap(unique(rules.map(({ conditions }) => conditions)), ({ list }) => boundsOf(list)),
  ].flatMap((selector) => classIdsIn(selector).map((id) => classes.byId(id)));
  const uses = groupBy(lists.flat(), ({ set }) => set);
  const covers = coversOf(uses, new Set(fixed));

  return rules.map((rule, i) => {
    const selectors: Selector[] = [];
    const needs: OptimizedRule['needs'] = [];
    for (const { selector, same, set } of lists[i]!) {
      for (const part of set ? covers.get(set)! : [undefined]) {
        selectors.push(part ? filled(selector, part.id) : selector.compounds);
        needs.push(part ? unitsOf(part) : unitsNeededBy(same, classes));
      }
    }
    return {
      kind: 'rule',
      selectors: trimmed(selectors),
      needs: trimmed(needs),
      declarations: trimmed(allDeclarationsOf(rule)),
      conditions: rule.conditions.list,
      origin: rule.origins[0]!,
      sources: rule.origins,
    };
  });
}

function unitsOf({ slots }: SlotSet): Unit[] {
  return slots.map(({ site }) => site.unit);
}

/** For targets that share a selector with no placeholder. `.a > *` needs a template that has `.a`. */
function unitsNeededBy(same: readonly Target[], classes: Classes): Unit[] | undefined {
  // A script may hand a pinned class to any of the units that use its sheet.
  const own = flatMap(same[0]!.selector.compounds, ({ parts }) => parts.filter(isOurs))
    .map(({ name }) => classes.byId(name))
    .findLast(({ pinned, slots }) => !pinned && slots.length > 0);
  if (own) return unitsOf(own);
  return same[0]!.sheet && flatMap(same, ({ sheet }) => sheet!.units);
}

function classIdsIn(selector: Selector): string[] {
  return flatMap(allParts(selector), (part) =>
    isOurs(part) && part.name !== PLACEHOLDER ? part.name : [],
  );
}

function filled({ compounds }: TargetSelector, id: string): Selector {
  return renameOurs(compounds, (name) => (name === PLACEHOLDER ? id : name));
}

/**
 * Chooses the classes to write for each set: a new one, or if it is cheaper, a list of smaller
 * classes that exist anyway. `.a, .b { x }` adds nothing to the templates, and `.ab { x }` does.
 */
function coversOf(
  uses: ReadonlyMap<SlotSet | undefined, { selector: TargetSelector }[]>,
  fixed: ReadonlySet<SlotSet>,
): Map<SlotSet, SlotSet[]> {
  const byFirstSlot = new Map<Slot | undefined, SlotSet[]>();
  const offer = (set: SlotSet): void => append(byFirstSlot, set.slots[0], set);
  fixed.forEach(offer);

  const covers = new Map<SlotSet, SlotSet[]>();
  const sets = [...uses.keys()].filter((set) => set !== undefined);
  for (const set of sets.sort((a, b) => a.slots.length - b.slots.length)) {
    const parts = fixed.has(set) ? undefined : partition(set, byFirstSlot);
    const listing = sum(uses.get(set)!, ({ selector }) => costOfSelector(selector));
    const isCheaper = parts && (parts.length - 1) * listing < set.slots.length * CLASS_USE_COST;
    covers.set(set, isCheaper ? parts : [set]);
    if (!isCheaper && !fixed.has(set)) offer(set);
  }
  return covers;
}

/** Existing classes that together have exactly these slots, each slot once. */
function partition(
  { slots }: SlotSet,
  byFirstSlot: ReadonlyMap<Slot | undefined, SlotSet[]>,
): SlotSet[] | undefined {
  const uncovered = new Set(slots);
  const parts: SlotSet[] = [];
  for (const slot of uncovered) {
    const part = byFirstSlot
      .get(slot)
      ?.findLast((set) => !set.pinned && set.slots.every((s) => uncovered.has(s)));
    if (!part) return undefined;
    parts.push(part);
    for (const covered of part.slots) uncovered.delete(covered);
  }
  return parts;
}
