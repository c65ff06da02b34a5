import { slotsOf, type Program, type Site, type Slot } from '../../compile/program';
import { byClass } from '../../compile/sites';
import { upsert } from '../../shared/collections';
import { ClassProbes } from './class-attribute-selectors';

/** To the optimizer a class is no more than the slots that carry it. Its name comes last. */
export interface SlotSet {
  /** Stands for the class in selectors until then. */
  id: string;
  slots: readonly Slot[];
  /** The development class that it has to stay, one for one, if it can't be merged or split. */
  pinned?: string;
}

export class Classes {
  readonly probes: ClassProbes;
  /** All of the app's, in the templates' order. */
  readonly slots: readonly Slot[];
  readonly #numbers = new Map<Slot, number>();
  readonly #compiled: ReadonlyMap<string, Slot[]>;
  readonly #byName = new Map<string, SlotSet>();
  readonly #byKey = new Map<string, SlotSet>();
  readonly #byId = new Map<string, SlotSet>();

  constructor(program: Program) {
    this.slots = program.sheets.flatMap(slotsOf);
    this.slots.forEach((slot, i) => this.#numbers.set(slot, i));
    this.#compiled = byClass(this.slots);
    this.probes = new ClassProbes(program);
  }

  /** Whether a site must keep one class for each that it has in development, in the same order. */
  isExact(site: Site): boolean {
    // A script may use what `scopedClass` gives in a selector, and a binding takes just one name.
    return site.kind === 'name' || site.kind === 'wrapper' || this.probes.canSee(site);
  }

  /** A class of the development build. */
  compiled(name: string): SlotSet {
    return upsert(this.#byName, name, () => {
      const slots = this.#compiled.get(name) ?? [];
      if (!slots.some(({ site }) => this.isExact(site))) return this.of(slots);
      return this.#intern(`.${name}`, slots, name);
    });
  }

  of(slots: Iterable<Slot>): SlotSet {
    const sorted = [...new Set(slots)].sort((a, b) => this.numberOf(a) - this.numberOf(b));
    return this.#intern(sorted.map((slot) => this.numberOf(slot)).join(), sorted);
  }

  byId(id: string): SlotSet {
    return this.#byId.get(id)!;
  }

  numberOf(slot: Slot): number {
    return this.#numbers.get(slot)!;
  }

  #intern(key: string, slots: readonly Slot[], pinned?: string): SlotSet {
    return upsert(this.#byKey, key, () => {
      // No class that a user writes can have a space in it and still match.
      const set = { id: ` ${this.#byId.size}`, slots, pinned };
      this.#byId.set(set.id, set);
      return set;
    });
  }
}
