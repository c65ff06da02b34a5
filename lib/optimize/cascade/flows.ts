import type { Calls } from '../../graph/calls';
import type { Unseen } from '../../graph/unseen';
import type { App } from '../../parse/app';
import type { Tag } from '../../parse/template/facts';
import type { Unit } from '../../project/layout';
import { groupBy, upsert } from '../../shared/collections';

interface Receivers {
  call: Tag;
  tags: ReadonlyMap<Tag, Unit>;
  isLost: boolean;
}

/** Follows classes and elements from the template that writes them to where they can end up. */
export class Flows {
  /** The tags that an open class value of some caller reaches. */
  readonly #givenText = new Set<Tag>();
  readonly #children = new Map<Unit, Map<Tag | undefined, Tag[]>>();
  #isTextLost = false;
  #lastAsked?: Receivers;

  constructor(
    private readonly app: App,
    private readonly calls: Calls,
    private readonly unseen: Unseen,
  ) {
    for (const unit of app.units.keys()) {
      for (const tag of calls.tagsOf(unit)) {
        if (tag.kind !== 'call' || !tag.classes?.isOpen) continue;
        const { tags, isLost } = this.receiversOf(unit, tag);
        for (const receiver of tags.keys()) this.#givenText.add(receiver);
        this.#isTextLost ||= isLost;
      }
    }
  }

  /** A tag and those that `...attributes` carries its classes to, and whether we lose track of them. */
  receiversOf(unit: Unit, call: Tag): Receivers {
    // Several questions about one tag come in a row.
    if (this.#lastAsked?.call === call) return this.#lastAsked;
    const tags = new Map<Tag, Unit>().set(call, unit);
    let isLost = false;
    tags.forEach((owner, tag) => {
      isLost ||= this.calls.isOpaque(owner, tag);
      const callee = this.calls.calleeOf(owner, tag);
      if (!callee) return;
      for (const inner of this.calls.tagsOf(callee)) if (inner.forwards) tags.set(inner, callee);
    });
    return (this.#lastAsked = { call, tags, isLost });
  }

  /** Whether the elements of a tag may get a class that travels as text: in a value, or by way of code. */
  takesText(unit: Unit, call: Tag): boolean {
    const { tags, isLost } = this.receiversOf(unit, call);
    const isOpen = (tag: Tag): boolean =>
      tag.classes?.isOpen || this.#givenText.has(tag) || (tag.forwards && this.#isTextLost);
    const isSetByCode = (tag: Tag, owner: Unit): boolean => {
      const callee = this.calls.calleeOf(owner, tag);
      // Ember's own components and classic ones put arguments such as `@activeClass` on their element.
      const isOfEmber = tag.kind === 'call' && (!callee || this.#mayBeClassic(callee));
      return tag.hasModifiers || isOfEmber || this.unseen.isHeld(owner);
    };
    return (
      (isLost && !!call.classes) ||
      [...tags].some(([tag, owner]) => isOpen(tag) || isSetByCode(tag, owner))
    );
  }

  /**
   * The tags whose elements may be children of an element, through the components that it calls.
   * They are not all if something that we can't see renders there: a value, an addon or an outlet.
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
      // A callee's `{{yield}}` renders the block that we came by. This template's renders anyone's.
      const isAnyones = tag.kind === 'outlet' || (tag.kind === 'yield' && owner === unit);
      if (isAnyones || this.calls.isOpaque(owner, tag)) areAll = false;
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
