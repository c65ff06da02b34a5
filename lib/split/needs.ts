import type { OptimizedRule, Styling } from '../compile/program';
import type { Entry } from '../graph/entries';
import { isPortable } from '../optimize/cascade/portable-selectors';
import type { Unit } from '../project/layout';
import { flatMap, upsert } from '../shared/collections';
import { usedAnimations } from '../shared/css/animation-names';
import { isKeyframes, isRule, type Item } from '../shared/css/items';
import { printedBytes } from '../shared/css/print-css';
import { printSelector } from '../shared/css/print-selector';

/** A set of entries, with one bit for each. */
export type Mask = bigint;

const EVERY: Mask = -1n;

/** The bytes of the whole that just these entries need. */
export interface Share {
  mask: Mask;
  bytes: number;
}

/** Knows which entries need each selector and at-rule of the whole. */
export class Needs {
  /** By the mask as text, since V8 hashes only the lowest bits of a bigint. */
  readonly #shares = new Map<string, Share>();
  readonly #items: readonly Item[];
  readonly #bits: ReadonlyMap<Entry, Mask>;
  readonly #ofSelectors = new Map<Item, Mask[]>();
  readonly #ofItems = new Map<Item, Mask>();

  constructor(
    { whole, keyframes: local = new Set() }: Styling,
    entries: readonly Entry[],
    loadRest: boolean,
  ) {
    const items = (this.#items = whole.parts.flat());
    this.#bits = new Map(entries.map((entry, i) => [entry, 1n << BigInt(i)]));
    const routes = this.maskOf(entries.filter(({ route }) => route));
    const ofUnits = new Map<Unit, Mask>();
    for (const [{ route, reaches }, bit] of this.#bits) {
      // A component in `entries` may be rendered at any time, so every route needs its CSS.
      for (const unit of reaches) addTo(ofUnits, unit, route ? bit : bit | routes);
    }
    // Without `loadRest`, nothing else would bring the CSS of a unit that no entry reaches.
    const ofUnit = (unit: Unit): Mask => ofUnits.get(unit) ?? (loadRest ? 0n : EVERY);

    const players = new Map<string, Mask>();
    for (const rule of items.filter(isOptimized)) {
      const masks = rule.needs.map((units) => (units ? union(units.map(ofUnit)) : EVERY));
      const mask = union(masks);
      this.#ofItems.set(rule, mask);
      // A selector that a browser refuses voids its list, so it stays for as long as the list does.
      const kept = masks.map((own, i) =>
        own === mask || isPortable(rule.selectors[i]!) ? own : mask,
      );
      this.#ofSelectors.set(rule, kept);
      kept.forEach((own, i) => this.#count(own, printSelector(rule.selectors[i]!, true).length));
      this.#count(mask, printedBytes([{ ...rule, selectors: [], conditions: [] }]));
      if (local.size > 0) for (const name of usedAnimations([rule])) addTo(players, name, mask);
    }

    // Any other at-rule may be felt on any page. So may keyframes that no rule plays.
    const playedAnywhere = usedAnimations(items.filter((item) => !isRule(item)));
    for (const item of items.filter((one) => !isOptimized(one))) {
      const isFree =
        isKeyframes(item) && local.has(item.params) && !playedAnywhere.has(item.params);
      const mask = (isFree ? players.get(item.params) : undefined) ?? EVERY;
      this.#ofItems.set(item, mask);
      this.#count(mask, printedBytes([item]));
    }
  }

  get shares(): Share[] {
    return [...this.#shares.values()];
  }

  maskOf(entries: readonly Entry[]): Mask {
    return union(entries.map((entry) => this.#bits.get(entry)!));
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

  /** The entries that need nothing but what these do. */
  coveredBy(entries: Mask): Set<Entry> {
    const lacking = union(this.shares.map(({ mask }) => (mask & entries ? 0n : mask)));
    return new Set([...this.#bits].flatMap(([entry, bit]) => (bit & lacking ? [] : entry)));
  }

  #count(mask: Mask, bytes: number): void {
    upsert(this.#shares, mask.toString(32), () => ({ mask, bytes: 0 })).bytes += bytes;
  }
}

function isOptimized(item: Item): item is OptimizedRule {
  return 'needs' in item;
}

function union(masks: readonly Mask[]): Mask {
  return masks.reduce((a, b) => a | b, 0n);
}

function addTo<K>(masks: Map<K, Mask>, key: K, mask: Mask): void {
  masks.set(key, (masks.get(key) ?? 0n) | mask);
}
