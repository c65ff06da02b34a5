import type { Generated, Site } from '../../compile/program';
import { splitClasses } from '../../parse/class-list';
import type { Unit } from '../../project/layout';
import { unique, upsert } from '../../shared/collections';
import type { CssModule } from './module';

/** A `@value` may hold any text, and this would break out of a string or an attribute. */
const NO_CLASS = /["'\\{}]/;

/** Puts modules' classes on sites, and keeps track of who uses which. */
export class ModuleClasses {
  /** The classes that are on some site. */
  readonly used = new Set<string>();
  /** By module, the units that use its classes. `undefined` stands for a script of the whole app. */
  readonly users = new Map<CssModule, Set<Unit | undefined>>();
  /** The other words that have been handed out, such as the names of keyframes. */
  readonly handedOut = new Set<string>();
  /** `_title_1f` → `title` */
  readonly written = new Map<string, string>();
  readonly #owners = new Map<string, CssModule>();
  #user?: Unit;

  /** The `fixed` names are left as global classes would be. */
  constructor(modules: readonly CssModule[], fixed: ReadonlySet<string>) {
    for (const module of modules) {
      for (const [name, written] of module.classes) {
        if (fixed.has(name)) continue;
        this.#owners.set(name, module);
        this.written.set(name, written);
      }
    }
  }

  /** Says whose sites come next. */
  startUnit(unit: Unit | undefined): void {
    this.#user = unit;
  }

  ownerOf(name: string): CssModule | undefined {
    return this.#owners.get(name);
  }

  /** The code for some entries of a module's table: a slot for our classes, and the rest as text. */
  put(entries: readonly string[], site: Site, branch = ''): Generated {
    const words = unique(entries.flatMap(splitClasses));
    const classes = words.filter((word) => this.#owners.has(word));
    const others = words.filter((word) => !this.#owners.has(word) && !NO_CLASS.test(word));
    for (const word of others) this.handedOut.add(word);
    if (classes.length === 0) return [others.join(' ')];

    for (const name of classes) {
      this.used.add(name);
      upsert(this.users, this.#owners.get(name)!, () => new Set()).add(this.#user);
    }
    const slot = { site, branch, words: [], classes };
    site.slots.push(slot);
    return [slot, ...others.map((word) => ` ${word}`)];
  }
}
