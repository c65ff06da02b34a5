import type { Tag } from '../facts/template';
import type { Calls } from '../graph/calls';
import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { append, closure, groupBy, upsert } from '../support/collections';

const MOST_CONTENTS = 1000;

interface Receivers {
  call: Tag;
  tags: ReadonlyMap<Tag, Unit>;
  isLost: boolean;
}

/** Follows classes and elements from the template that writes them to where they can end up. */
export class Flows {
  /** The units that may be rendered inside something that moves. */
  readonly drifting: ReadonlySet<Unit>;
  /** The tags that an open class value of some caller reaches. */
  readonly #givenText = new Set<Tag>();
  readonly #callsTo = new Map<Unit, [call: Tag, caller: Unit][]>();
  readonly #children = new Map<Unit, Map<Tag | undefined, Tag[]>>();
  #isTextLost = false;
  #lastAsked?: Receivers;

  constructor(
    private readonly app: App,
    private readonly calls: Calls,
  ) {
    const moved: Unit[] = [];
    for (const unit of app.units.keys()) {
      const adrift = new Set<number | undefined>();
      calls.tagsOf(unit).forEach((tag, index) => {
        if (adrift.has(tag.parent) || (tag.kind !== 'element' && calls.mayMove(unit, tag)))
          adrift.add(index);
        const callee = calls.calleeOf(unit, tag);
        if (callee) append(this.#callsTo, callee, [tag, unit]);
        if (callee && adrift.has(index)) moved.push(callee);
        if (tag.kind !== 'call' || !tag.classes?.isOpen) return;
        const { tags, isLost } = this.receiversOf(unit, tag);
        for (const receiver of tags.keys()) this.#givenText.add(receiver);
        this.#isTextLost ||= isLost;
      });
    }
    this.drifting = closure(moved, (unit) =>
      calls.tagsOf(unit).flatMap((tag) => this.renderedBy(unit, tag)),
    );
  }

  renderedBy(unit: Unit, tag: Tag): Unit[] {
    const callee = this.calls.calleeOf(unit, tag);
    return callee ? [callee] : [];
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

  /** Whether the elements of a tag may also get a class from a value that can't be read. */
  takesData(unit: Unit, call: Tag): boolean {
    const { tags, isLost } = this.receiversOf(unit, call);
    const isOpen = (tag: Tag): boolean =>
      tag.classes?.isOpen || this.#givenText.has(tag) || (tag.forwards && this.#isTextLost);
    return (isLost && !!call.classes) || [...tags.keys()].some(isOpen);
  }

  /** Whether they may get one that was handed out as text, by that way or by code. */
  takesText(unit: Unit, call: Tag): boolean {
    const { templateOnlyWrapper } = this.app.project.app;
    const isSetByCode = ([tag, owner]: [Tag, Unit]): boolean => {
      const [callee] = this.renderedBy(owner, tag);
      // Ember's own components and classic ones put arguments such as `@activeClass` on their element.
      const isOfEmber =
        tag.kind === 'call' &&
        (!callee || templateOnlyWrapper || this.#hasScript(callee, 'classic'));
      return tag.hasModifiers || isOfEmber || this.#hasScript(owner, 'sets classes');
    };
    return this.takesData(unit, call) || [...this.receiversOf(unit, call).tags].some(isSetByCode);
  }

  /**
   * The tags whose elements may be children of an element, or any descendants, through callees and
   * through what callers yield. It is unbounded when we can't tell who renders there, and there is
   * no answer when it is much of the app.
   */
  contentsOf(
    unit: Unit,
    element: Tag,
    isDeep: boolean,
  ): { tags: Map<Tag, Unit>; isUnbounded: boolean } | undefined {
    const tags = new Map<Tag, Unit>();
    let isUnbounded = false;
    const add = (owner: Unit, parent: Tag | undefined): void => {
      for (const tag of this.#childrenIn(owner).get(parent) ?? []) tags.set(tag, owner);
    };
    // A callee's `{{yield}}` renders the block that we came by. One of these renders any caller's.
    const outer = new Set([unit]);

    add(unit, element);
    for (let known = -1; known < tags.size;) {
      known = tags.size;
      for (const [tag, owner] of tags) {
        if (tags.size > MOST_CONTENTS) return undefined;
        if (isDeep || tag.kind !== 'element') add(owner, tag);
        for (const callee of this.renderedBy(owner, tag)) add(callee, undefined);
        const isCallers = tag.kind === 'yield' && outer.has(owner);
        isUnbounded ||= tag.kind === 'outlet' || (isCallers && this.calls.passable.has(owner));
        for (const [call, caller] of isCallers ? (this.#callsTo.get(owner) ?? []) : []) {
          outer.add(caller);
          add(caller, call);
        }
      }
    }
    return { tags, isUnbounded };
  }

  #childrenIn(unit: Unit): ReadonlyMap<Tag | undefined, Tag[]> {
    const tags = this.calls.tagsOf(unit);
    return upsert(this.#children, unit, () =>
      groupBy(tags, ({ parent }) => (parent === undefined ? undefined : tags[parent])),
    );
  }

  /** Whether no element of its own template is around a tag. */
  isOnTop(unit: Unit, { parent }: Tag): boolean {
    const above = parent === undefined ? undefined : this.calls.tagsOf(unit)[parent];
    return !above || (above.kind !== 'element' && this.isOnTop(unit, above));
  }

  #hasScript(unit: Unit, that: 'classic' | 'sets classes'): boolean {
    return this.app.units
      .get(unit)!
      .scripts.some(({ facts }) =>
        that === 'classic'
          ? facts.component && !facts.component.base?.startsWith('@glimmer/')
          : facts.setsClasses,
      );
  }
}
