import type { Sheet, Site, Slot } from '../../compile/program';
import { upsert } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import type { Selector } from '../../shared/css/selector';

/** The sizes from which a selector's elements may count as a crowd, in the order tried. */
const SIZES = [Infinity, 17, 5, 2];
/** The work that any sheet may cost, and what each of its declarations and elements adds to that. */
const [FREE_WORK, WORK_FOR_EACH] = [20_000, 100];
/** No pass compares a rule with more than this many on one element. */
export const MOST_RIVALS = 100;

/**
 * The passes follow each rule onto each of its elements, and compare the rules that meet there. That
 * is too much work for 80 rules such as `[data-tone="a"]` over 2,000 elements. So a selector with
 * many elements takes them as one, a crowd, and keeps the class that it has.
 *
 * Gives the size from which a sheet's selectors do that. At 2, the sheet is all but shipped as
 * written. The work is counted and not timed, so the output is the same on any machine.
 */
export function crowdSizeFor(
  { items }: Sheet,
  elementsOf: (selector: Selector) => readonly (Site | Slot)[],
): number {
  const uses = items
    .filter(isRule)
    .flatMap(({ selectors, declarations }) =>
      selectors.map((one) => ({ elements: elementsOf(one), declarations: declarations.length })),
    );
  let most = 0;
  for (const { elements, declarations } of uses) most += elements.length * declarations;
  if (most * Math.min(uses.length, MOST_RIVALS) <= FREE_WORK) return Infinity;

  const isAffordable = (size: number): boolean => {
    const loads = new Map<Site | Slot, { rules: number; declarations: number }>();
    let budget = FREE_WORK;
    for (const { elements, declarations } of uses) {
      budget += declarations * WORK_FOR_EACH;
      if (elements.length >= size) continue;
      for (const element of elements) {
        const load = upsert(loads, element, () => ({ rules: 0, declarations: 0 }));
        load.rules++;
        load.declarations += declarations;
      }
    }
    for (const { rules, declarations } of loads.values())
      budget += WORK_FOR_EACH - declarations * Math.min(rules, MOST_RIVALS);
    return budget >= 0;
  };
  return SIZES.find(isAffordable) ?? SIZES.at(-1)!;
}
