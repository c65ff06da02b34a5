import type { Matcher } from '../../compile/matcher';
import type { Site, Slot } from '../../compile/program';
import { upsert } from '../../shared/collections';
import { boxOf, stylesOtherElement } from '../../shared/css/key';
import { printSelector } from '../../shared/css/print-selector';
import { isLocalClass, keyOf, mapParts, type Part, type Selector } from '../../shared/css/selector';
import type { Aim } from './matched-elements';
import type { Place } from '../cascade/traits';
import type { Places } from '../cascade/element-sets';
import { isPortable } from '../cascade/portable-selectors';
import { possibleSpecificities } from '../cascade/specificities';
import type { Classes } from './classes';

/** The name of the class that a shape leaves open. */
export const HOLE = ' ';

/** A selector whose key's class may be left open: `?:hover`, `.a > ?`. */
export interface Shape {
  id: number;
  selector: Selector;
  /** Just one, unless it depends on the browser. */
  specificities: readonly number[];
  /** The element, or which of its pseudo-elements. */
  box: string;
  isPortable: boolean;
  /** How it is printed, but for the names of our classes. */
  text: string;
}

/**
 * What a rule applies to: a shape, with one slot in its hole. Any set of them can be written as a
 * selector list, so rules can be merged and split without regard to the classes that they began with.
 */
export interface Target {
  id: number;
  shape: Shape;
  /** Absent when the shape has no hole. */
  slot?: Slot;
  places: readonly Place[];
}

export class Targets {
  readonly #shapes = new Map<string, Shape>();
  readonly #targets = new Map<Shape, Map<Slot | Matcher, Target>>();
  readonly #placesOf = new Map<Site, Place[]>();
  #count = 0;

  constructor(
    private readonly classes: Classes,
    private readonly places: Places,
    private readonly aim: Aim,
  ) {}

  /** The targets of a compiled selector, as it is written. */
  asWritten(selector: Selector, matcher: Matcher): Target[] {
    const named = this.withClassIds(selector, matcher);
    const key = keyOf(named);
    const hole = key.parts.find(isOurs);
    const set = hole && this.classes.byId(hole.name);
    if (!set || set.pinned || set.slots.length === 0 || stylesOtherElement(selector)) {
      return [this.#target(named, matcher, () => this.aim.placesOf(selector, matcher))];
    }
    const parts = key.parts.map((part) => (part === hole ? { ...hole, name: HOLE } : part));
    return this.onSlots([...named.slice(0, -1), { ...key, parts }], set.slots);
  }

  onSlots(selector: Selector, slots: readonly Slot[]): Target[] {
    const shape = this.#shape(selector);
    const known = upsert(this.#targets, shape, () => new Map());
    return slots.map((slot) =>
      upsert(known, slot, () => ({
        id: this.#count++,
        shape,
        slot,
        places: upsert(this.#placesOf, slot.site, () => [this.places.of(slot.site)]),
      })),
    );
  }

  /** Swaps development names for the ids of their slot sets. A marker keeps only those that it needs. */
  withClassIds(selector: Selector, matcher: Matcher): Selector {
    return selector.map((compound) => ({
      combinator: compound.combinator,
      parts: compound.parts.map((part): Part => {
        if (part.kind === 'pseudo' && part.selectors) {
          return {
            ...part,
            selectors: part.selectors.map((inner) => this.withClassIds(inner, matcher)),
          };
        }
        if (!isOurs(part)) return part;
        const set = this.classes.compiled(part.name);
        if (part.kind === 'class' || set.pinned) return { ...part, name: set.id };
        const sites = new Set(matcher.compound(compound).sites);
        const needed = set.slots.filter(({ site }) => sites.has(site) || site.kind === 'argument');
        return { ...part, name: this.classes.of(needed).id };
      }),
    }));
  }

  #target(selector: Selector, matcher: Matcher, placesOf: () => Place[]): Target {
    const shape = this.#shape(selector);
    const known = upsert(this.#targets, shape, () => new Map());
    return upsert(known, matcher, () => ({ id: this.#count++, shape, places: placesOf() }));
  }

  #shape(selector: Selector): Shape {
    return upsert(this.#shapes, printSelector(selector), () => ({
      id: this.#shapes.size,
      selector,
      specificities: possibleSpecificities(selector),
      box: boxOf(selector),
      isPortable: isPortable(selector),
      text: printSelector(
        mapParts(selector, (part) => (isOurs(part) ? { ...part, name: 'x' } : part)),
        true,
      ),
    }));
  }
}

export function isOurs(part: Part): part is Extract<Part, { kind: 'class' | 'marker' }> {
  return isLocalClass(part) || part.kind === 'marker';
}
