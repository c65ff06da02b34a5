import type { Calls } from '../../graph/calls';
import type { Unseen } from '../../graph/unseen';
import type { App } from '../../parse/app';
import type { Tag } from '../../parse/template/facts';
import type { Unit } from '../../project/layout';
import { groupBy, upsert } from '../../shared/collections';

/** Follows classes and elements from the template that writes them to where they can end up. */
export class Flows {
  /** The tags that receive a class value which we can't read, such as `<Card class={{@kind}}>`. */
  readonly #givenText = new Set<Tag>();
  readonly #children = new Map<Unit, Map<Tag | undefined, Tag[]>>();
  /** Whether such a value reaches an unknown component, and so maybe any `...attributes`. */
  #isTextLost = false;

  constructor(
    private readonly app: App,
    private readonly calls: Calls,
    private readonly unseen: Unseen,
  ) {
    for (const unit of app.units.keys()) {
      for (const tag of calls.tagsOf(unit)) {
        if (tag.kind !== 'call' || !tag.classes?.isOpen) continue;
        const { tags, isLost } = this.calls.receiversOf(unit, tag);
        for (const receiver of tags.keys()) this.#givenText.add(receiver);
        this.#isTextLost ||= isLost;
      }
    }
  }

  /** Whether a tag's elements may get a class that is passed as a string, or set by code. */
  takesClassAsText(unit: Unit, call: Tag): boolean {
    const { tags, isLost } = this.calls.receiversOf(unit, call);
    const isOpen = (tag: Tag): boolean =>
      tag.classes?.isOpen || this.#givenText.has(tag) || (tag.forwards && this.#isTextLost);
    const isSetByCode = (tag: Tag, owner: Unit): boolean => {
      const callee = this.calls.calleeOf(owner, tag);
      // Built-in and classic components put arguments such as `@activeClass` on their element.
      const isOfEmber = tag.kind === 'call' && (!callee || this.#mayBeClassic(callee));
      return tag.hasModifiers || isOfEmber || this.unseen.isReachedByCode(owner);
    };
    return (
      (isLost && !!call.classes) ||
      [...tags].some(([tag, owner]) => isOpen(tag) || isSetByCode(tag, owner))
    );
  }

  /**
   * The tags that may render the children of an element, looking through the components it calls.
   * `areAll` is false if an outlet, or a component that we can't see into, may render more.
   */
  childrenOf(unit: Unit, element: Tag): { tags: Map<Tag, Unit>; areAll: boolean } {
    const tags = new Map<Tag, Unit>();
    let areAll = true;
    const add = (owner: Unit, parent: Tag | undefined): void => {
      for (const tag of this.#childrenIn(owner).get(parent) ?? []) tags.set(tag, owner);
    };
    add(unit, element);
    for (const [tag, owner] of tags) {
      const callee = this.calls.calleeOf(owner, tag);
      if (tag.kind !== 'element') add(owner, tag);
      if (callee) add(callee, undefined);
      // What a callee yields to has been added above. What this template yields to is unknown.
      const isUnknown = tag.kind === 'outlet' || (tag.kind === 'yield' && owner === unit);
      if (isUnknown || this.calls.isOpaque(owner, tag)) areAll = false;
    }
    return { tags, areAll };
  }

  #childrenIn(unit: Unit): ReadonlyMap<Tag | undefined, Tag[]> {
    const tags = this.calls.tagsOf(unit);
    return upsert(this.#children, unit, () =>
      groupBy(tags, ({ parent }) => (parent === undefined ? undefined : tags[parent])),
    );
  }

  #mayBeClassic(unit: Unit): boolean {
    const { scripts } = this.app.units.get(unit)!;
    return (
      this.app.project.app.templateOnlyWrapper ||
      scripts.some(({ facts }) => facts.component && !facts.component.base?.startsWith('@glimmer/'))
    );
  }
}
