import type { Tag } from '../../parse/template/facts';
import { trimmed } from '../../shared/collections';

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

/** Stands in for a tag name, since sets with different tag names never share an element. */
enum TagNames {
  /** All sets are filed here as well, for one with no tag name to find. */
  All,
  /** Sets with no tag name are filed here, for those with one to find. */
  Unknown,
}

/** Added to a trait's key. Only a set that has a trait and one that may include it overlap. */
enum Relation {
  Has,
  MayInclude,
}

/** Numbers the traits of one app, once for each tag name that they are used with. */
export class TraitKeys {
  readonly #byTagName = new Map<string | TagNames, Map<AnyTrait, number>>();
  #count = 0;

  /** An even number, which leaves room to add a `Relation`. */
  of(trait: AnyTrait, tagName: string | TagNames): number {
    let keys = this.#byTagName.get(tagName);
    if (!keys) this.#byTagName.set(tagName, (keys = new Map()));
    let key = keys.get(trait);
    if (key === undefined) keys.set(trait, (key = this.#count += 2));
    return key;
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
    const all = traitKeys.of(trait, TagNames.All);
    const own = traitKeys.of(trait, tagName ?? TagNames.Unknown);
    const opposite = 1 - relation;
    this.#keys.push(all + relation, own + relation);
    if (tagName)
      this.#overlapKeys.push(own + opposite, traitKeys.of(trait, TagNames.Unknown) + opposite);
    else this.#overlapKeys.push(all + opposite);
    return this;
  }
}
