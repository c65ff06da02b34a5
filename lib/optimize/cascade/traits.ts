import type { Tag } from '../../parse/template/facts';
import { trimmed, upsert } from '../../shared/collections';

/**
 * The elements that a selector may match. They can't be listed at build time, so a set is described
 * by traits: those that its elements have, and those of other elements that it may include.
 *
 *     .a on <div class="a" ...attributes> in Card    has: that <div>
 *     .b on <Card class="b" />                       may include: that <div>
 *
 * Two sets may share an element when the `keys` of one and the `overlapKeys` of the other have a
 * number in common. The answer is the same either way round.
 */
export interface ElementSet {
  keys: readonly number[];
  overlapKeys: readonly number[];
}

/** The ways in which two rules may meet on an element when the build can't tell which it is. */
export enum Trait {
  /** Every element has this, so a selector that may match anything meets every other. */
  InPage,
  /** It gets classes from a string or from code, so any class passed as text may land on it. */
  TakesClassAsText,
  /** A portal, a modifier or a script may move it, so any `.parent > *` may match it. */
  MayBeMoved,
  /**
   * Its own template doesn't show its parent element. So `.parent > *` may match it, if `.parent`
   * holds an outlet, a `{{yield}}` or a component that we can't see into.
   */
  HasUnknownParent,
  /** It has `...attributes`, so a class given to an unknown component may land on it. */
  HasSplattributes,
}

/** Being a child of one tag's element. Two `.parent > …` selectors may meet on such a child. */
export interface ChildOf {
  parent: Tag;
}

/** A template's tag is a trait too: that of being rendered by it. Objects count by identity. */
type AnyTrait = Trait | Tag | ChildOf;

/** A trait has a key for each tag name, since sets with different tag names never share an element. */
interface KeysOfTrait {
  /** All sets are filed here as well, for one with no tag name to find. */
  all: number;
  /** Sets with no tag name are filed here, for those with one to find. */
  unknown: number;
  /** Most traits are used with one tag name only, which so needs no map. */
  first?: [tagName: string, key: number];
  others?: Map<string, number>;
}

/** Added to a trait's key. Only a set that has a trait and one that may include it overlap. */
enum Relation {
  Has,
  MayInclude,
}

/** Numbers the traits of one app. The keys are even, which leaves room to add a `Relation`. */
export class TraitKeys {
  readonly #byTrait = new Map<AnyTrait, KeysOfTrait>();
  #count = 0;
  readonly #next = (): number => (this.#count += 2);

  of(trait: AnyTrait): KeysOfTrait {
    let keys = this.#byTrait.get(trait);
    if (!keys) {
      keys = { all: this.#next(), unknown: this.#next(), first: undefined, others: undefined };
      this.#byTrait.set(trait, keys);
    }
    return keys;
  }

  withTagName(keys: KeysOfTrait, tagName: string): number {
    keys.first ??= [tagName, this.#next()];
    if (keys.first[0] === tagName) return keys.first[1];
    return upsert((keys.others ??= new Map()), tagName, this.#next);
  }
}

/** Describes a set of elements, which all have `tagName` if it is given. */
export class ElementSetBuilder {
  readonly #keys: number[] = [];
  readonly #overlapKeys: number[] = [];

  constructor(
    private readonly traitKeys: TraitKeys,
    private readonly tagName?: string,
  ) {}

  /** Its elements may have this trait. */
  has(trait: AnyTrait): this {
    return this.#add(trait, Relation.Has);
  }

  /** Any element that has this trait may be in the set. */
  mayInclude(trait: AnyTrait): this {
    return this.#add(trait, Relation.MayInclude);
  }

  build(): ElementSet {
    return { keys: trimmed(this.#keys), overlapKeys: trimmed(this.#overlapKeys) };
  }

  #add(trait: AnyTrait, relation: Relation): this {
    const { tagName, traitKeys } = this;
    const keys = traitKeys.of(trait);
    const own = tagName ? traitKeys.withTagName(keys, tagName) : keys.unknown;
    const opposite = 1 - relation;
    this.#keys.push(keys.all + relation, own + relation);
    if (tagName) this.#overlapKeys.push(own + opposite, keys.unknown + opposite);
    else this.#overlapKeys.push(keys.all + opposite);
    return this;
  }
}
