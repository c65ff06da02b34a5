import { ClassIndex } from '../../compile/class-index';
import type { Program, Site } from '../../compile/program';
import type { Calls } from '../../graph/calls';
import type { Tag } from '../../parse/template/facts';
import type { Unit } from '../../project/layout';
import { upsert } from '../../shared/collections';
import { ElementSetBuilder, Trait, TraitKeys, type ChildOf, type ElementSet } from './traits';

/** Makes the app's element sets. A trait that is missing here lets a pass change the page. */
export class ElementSets {
  readonly #calls: Calls;
  readonly #classIndex: ClassIndex;
  readonly #traitKeys = new TraitKeys();
  readonly #styled: ReadonlySet<Unit>;
  readonly #childTraits = new Map<Tag, ChildOf>();
  /** By site, by tag name, or by the one trait that the set stands for. */
  readonly #known = new Map<Site | string | Trait, ElementSet>();

  constructor(program: Program) {
    const { graph, sheets, sites } = program;
    this.#calls = graph.calls;
    this.#classIndex = new ClassIndex(program);
    const styled = new Set(sheets.flatMap(({ units }) => units));
    for (const some of sites) for (const { tag, unit } of some) if (tag) styled.add(unit);
    this.#styled = styled;
  }

  /** Any element in the page, or any with this tag name. */
  anywhere(tagName?: string): ElementSet {
    return upsert(this.#known, tagName ?? Trait.InPage, () =>
      this.#builder(tagName).mayInclude(Trait.InPage).build(),
    );
  }

  /** The elements that a site's classes land on. */
  of(site: Site): ElementSet {
    return upsert(this.#known, site, () => {
      if (site.tag) return this.#ofTag(site, site.tag);
      // A script can put what `scopedClass` returns on any element.
      if (site.kind === 'name' && site.section === undefined) return this.anywhere();
      // What is left is a class passed around as text, or one that a subclass inherits.
      return upsert(this.#known, Trait.TakesClassAsText, () =>
        this.#builder().has(Trait.TakesClassAsText).mayInclude(Trait.TakesClassAsText).build(),
      );
    });
  }

  /** What `.parent > *` or `.parent > li` may match, whichever template renders it. */
  childrenOf(parent: Site, tagName?: string): ElementSet {
    // A browser fills `<selectedcontent>` with copies of what any template put in an option.
    if (parent.isReachedByCode || parent.tag!.name === 'selectedcontent')
      return this.anywhere(tagName);
    const { tags, areAll } = this.#calls.childrenOf(parent.unit, parent.tag!);
    const child = upsert(this.#childTraits, parent.tag!, () => ({ parent: parent.tag! }));
    const set = this.#builder(tagName).has(Trait.TakesClassAsText).has(child);
    set.mayInclude(child).mayInclude(Trait.MayBeMoved);
    if (!areAll) set.mayInclude(Trait.HasUnknownParent);

    for (const [tag, unit] of tags) {
      const hasOtherName =
        tag.kind === 'element' && !tag.callee && tagName !== undefined && tag.name !== tagName;
      if (hasOtherName) continue;
      if (this.#styled.has(unit)) set.mayInclude(tag);
      if (tag.forwards) set.has(Trait.HasSplattributes).has(tag);
    }
    return set.build();
  }

  #ofTag({ unit, kind, parent, isReachedByCode }: Site, tag: Tag): ElementSet {
    const tagName = kind === 'element' && !this.#calls.calleeOf(unit, tag) ? tag.name : undefined;
    const set = this.#builder(tagName).has(tag);

    const { tags, isLost } = this.#calls.receiversOf(unit, tag);
    for (const receiver of tags.keys()) set.mayInclude(receiver);
    if (isLost && tag.classes) set.mayInclude(Trait.HasSplattributes);
    if (tag.forwards) set.has(Trait.HasSplattributes);

    if (isReachedByCode || this.#classIndex.takesClassAsText(unit, tag))
      set.has(Trait.TakesClassAsText);
    if (isReachedByCode) set.has(Trait.MayBeMoved);
    if (tagName === undefined || parent?.kind !== 'element') set.has(Trait.HasUnknownParent);
    return set.build();
  }

  #builder(tagName?: string): ElementSetBuilder {
    return new ElementSetBuilder(this.#traitKeys, tagName).has(Trait.InPage);
  }
}
