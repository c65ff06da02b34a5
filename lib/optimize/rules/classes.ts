import { allSlotsOf, type Program, type Site, type Slot } from '../../compile/program';
import { byClass } from '../../compile/sites';
import { splitClasses } from '../../parse/class-list';
import { unique, upsert } from '../../shared/collections';
import { partsIn } from '../../shared/css/items';
import type { Attribute } from '../../shared/css/selector';

/** A class, known only by the slots that carry it. It gets a name after all other passes. */
export interface SlotSet {
  /** Stands for the class in selectors until it has a name. */
  id: string;
  slots: readonly Slot[];
  /** Its development name, if it is on an exact site and so can't be merged or divided. */
  pinned?: string;
}

/** Makes slot sets. Equal ones share one object. */
export class Classes {
  readonly attributeSelectors: ClassAttributeSelectors;
  /** All of the app's, in the templates' order. */
  readonly slots: readonly Slot[];
  readonly #numbers = new Map<Slot, number>();
  readonly #compiled: ReadonlyMap<string, Slot[]>;
  readonly #byName = new Map<string, SlotSet>();
  readonly #byKey = new Map<string, SlotSet>();
  readonly #byId = new Map<string, SlotSet>();

  constructor(program: Program) {
    this.slots = allSlotsOf(program);
    this.slots.forEach((slot, i) => this.#numbers.set(slot, i));
    this.#compiled = byClass(this.slots);
    this.attributeSelectors = new ClassAttributeSelectors(program);
  }

  /** Whether a site must keep one class for each that it has in development, in the same order. */
  isExact(site: Site): boolean {
    // A script may use what `scopedClass` gives in a selector, and a binding takes just one name.
    return site.kind === 'name' || site.kind === 'wrapper' || this.attributeSelectors.canSee(site);
  }

  /** The slots that have this class in development. */
  compiled(name: string): SlotSet {
    return upsert(this.#byName, name, () => {
      const slots = this.#compiled.get(name) ?? [];
      if (!slots.some(({ site }) => this.isExact(site))) return this.of(slots);
      return this.#intern(`.${name}`, slots, name);
    });
  }

  /** The class that is on exactly these slots. */
  of(slots: readonly Slot[]): SlotSet {
    const numbers = slots.map((slot) => this.#numbers.get(slot)!);
    const isSorted = numbers.every((number, i) => i === 0 || numbers[i - 1]! < number);
    if (isSorted) return this.#intern(numbers.join(), slots);
    return this.of(
      unique(numbers)
        .sort((a, b) => a - b)
        .map((number) => this.slots[number]!),
    );
  }

  byId(id: string): SlotSet {
    return this.#byId.get(id)!;
  }

  /** Where a class first stands in the templates' order. */
  positionOf({ slots: [first] }: SlotSet): number {
    return first ? this.#numbers.get(first)! : -1;
  }

  /** The class that is on just the same slots in development, if there is one. */
  developmentNameOf(set: SlotSet): string | undefined {
    return set.pinned ?? set.slots[0]?.classes.find((name) => this.compiled(name) === set);
  }

  #intern(key: string, slots: readonly Slot[], pinned?: string): SlotSet {
    return upsert(this.#byKey, key, () => {
      // A real class has no space in it, so an id can't be mistaken for one.
      const set = { id: ` ${this.#byId.size}`, slots, pinned };
      this.#byId.set(set.id, set);
      return set;
    });
  }
}

/**
 * The app's selectors that read the class attribute as text, such as `[class^="icon-"]`. Renaming,
 * adding or dropping a class can change what they match.
 */
class ClassAttributeSelectors {
  /** Whether something asks if an element has a class at all, as `ul:not([class])` does. */
  readonly asksPresence: boolean;
  /** The words that they look for, in lower case. */
  readonly #pieces: string[];
  /** Whether something depends on which class comes first or last. */
  readonly #isPositional: boolean;

  constructor({ app, sheets }: Program) {
    const found = partsIn(
      [...app.globalCss.sheets, ...sheets],
      (part): part is Attribute => part.kind === 'attribute' && part.name === 'class',
    );
    const valued = found.filter(({ value }) => value !== undefined);

    this.asksPresence = found.length > valued.length || app.globalCss.unread.length > 0;
    this.#pieces = valued.flatMap(({ value }) => splitClasses(value!.toLowerCase()));
    this.#isPositional = valued.some(
      ({ operator, value }) => !/^[*~]=/.test(operator!) || !/^\S+$/.test(value!),
    );
  }

  /** Whether one of them may match on this name. */
  notices(name: string): boolean {
    return this.#pieces.some((piece) => name.toLowerCase().includes(piece));
  }

  /** Whether one of them may notice a class being added to this site, or taken from it. */
  canSee({ list, slots, tag, kind }: Site): boolean {
    if (this.#pieces.length === 0 && !this.#isPositional) return false;
    if (slots.some(({ classes }) => classes.some((name) => this.notices(name)))) return true;
    if (!this.#isPositional) return false;
    const isPartlyUnknown =
      list.isOpen || list.built.length > 0 || kind !== 'element' || tag!.forwards;
    return (
      isPartlyUnknown ||
      this.#pieces.length === 0 ||
      list.words.some(({ name }) => this.notices(name))
    );
  }
}
