import type { OptimizedRule, Styling } from '../compile/program';
import { isPortable } from '../optimize/cascade/portable-selectors';
import { flatMap } from '../shared/collections';
import { usedAnimations } from '../shared/css/animation-names';
import { isKeyframes, isRule, type Item } from '../shared/css/items';
import { printedBytes } from '../shared/css/print-css';
import { printSelector } from '../shared/css/print-selector';
import { addTo, EVERY, inList, Shares, union, type Mask, type Masks } from './masks';

/** Knows which entries need each selector and at-rule of the scoped CSS. */
export class Needs {
  readonly shares = new Shares();
  readonly #items: readonly Item[];
  readonly #ofSelectors = new Map<Item, Mask[]>();
  readonly #ofItems = new Map<Item, Mask>();

  constructor({ whole, keyframes: local = new Set() }: Styling, masks: Masks) {
    const items = (this.#items = whole.parts.flat());
    const players = new Map<string, Mask>();
    for (const rule of items.filter(isOptimized)) {
      const { selectors } = rule;
      const kept = inList(masksOfSelectors(rule, masks), (i) => isPortable(selectors[i]!));
      const mask = union(kept);
      this.#ofItems.set(rule, mask);
      this.#ofSelectors.set(rule, kept);
      kept.forEach((own, i) => this.shares.add(own, printSelector(selectors[i]!, true).length));
      this.shares.add(mask, printedBytes([{ ...rule, selectors: [], conditions: [] }]));
      if (local.size > 0) for (const name of usedAnimations([rule])) addTo(players, name, mask);
    }

    // Any other at-rule may be felt on any page. So may keyframes that no rule plays.
    const playedAnywhere = usedAnimations(items.filter((item) => !isRule(item)));
    for (const item of items.filter((one) => !isOptimized(one))) {
      const isFree =
        isKeyframes(item) && local.has(item.params) && !playedAnywhere.has(item.params);
      const mask = (isFree ? players.get(item.params) : undefined) ?? EVERY;
      this.#ofItems.set(item, mask);
      this.shares.add(mask, printedBytes([item]));
    }
  }

  /**
   * The whole, without what none of these entries needs.
   *
   *     .home, .post { x }  .post > * { y }  :root { z }   →   .home { x }  :root { z }
   */
  itemsFor(entries: Mask): Item[] {
    return flatMap(this.#items, (item): Item | [] => {
      if (!(this.#ofItems.get(item)! & entries)) return [];
      if (!isRule(item)) return item;
      const masks = this.#ofSelectors.get(item)!;
      const selectors = item.selectors.filter((_, i) => masks[i]! & entries);
      return selectors.length === masks.length ? item : { ...item, selectors };
    });
  }
}

export function isOptimized(item: Item): item is OptimizedRule {
  return 'needs' in item;
}

/** A selector needs one of its units, and all of its global classes. */
export function masksOfSelectors({ selectors, needs }: OptimizedRule, masks: Masks): Mask[] {
  return needs.map(
    (units, i) => (units ? masks.ofUnits(units) : EVERY) & masks.ofSelector(selectors[i]!),
  );
}
