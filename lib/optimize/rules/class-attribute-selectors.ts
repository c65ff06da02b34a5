import type { Program, Site } from '../../compile/program';
import { splitClasses } from '../../parse/class-list';
import { partsIn } from '../../shared/css/items';
import type { Attribute } from '../../shared/css/selector';

/**
 * The app's selectors that read the class attribute as text, such as `[class^="icon-"]`. Renaming,
 * adding or dropping a class can change what they match.
 */
export class ClassAttributeSelectors {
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
