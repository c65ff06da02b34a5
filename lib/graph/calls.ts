import type { App } from '../parse/app';
import type { Tag } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { closure, groupBy, upsert } from '../shared/collections';
import type { Edges } from './edges';
import type { Modules } from './modules';
import { BUILT_IN } from './names';
import { cyclesOf, reversed, type Links } from './order';
import { isRenderable } from './reach';

/** Where the classes written on one tag end up. */
interface Receivers {
  call: Tag;
  /** The tag itself, and those that `...attributes` carries its classes to. */
  tags: ReadonlyMap<Tag, Unit>;
  /** Whether they also reach a component that we can't see into. */
  isLost: boolean;
}

/** Answers what a tag may render, and where that may end up, by following calls through the app. */
export class Calls {
  /** The units that are passed around as values, so that any `{{this.thing}}` may render them. */
  readonly passable: ReadonlySet<Unit>;
  readonly #cycles: ReadonlyMap<Unit, Unit>;
  readonly #called: ReadonlySet<Unit>;
  readonly #portals: ReadonlySet<Unit>;
  readonly #children = new Map<Unit, Map<Tag | undefined, Tag[]>>();
  #lastAsked?: Receivers;

  constructor(
    private readonly app: App,
    private readonly modules: Modules,
    edges: Edges,
    callees: Links,
    reachable: ReadonlySet<Unit>,
  ) {
    const { units } = app.project.layout;
    const values = [...edges.from.values()].flat().filter((edge) => edge.kind !== 'call');
    // What no entry reaches is either dead, or rendered in some way that we can't see.
    const isAnyPassed = edges.wild.size > 0 || !!app.project.host.library;
    const anything = units.filter(
      (unit) => isRenderable(unit) && (isAnyPassed || !reachable.has(unit)),
    );
    this.passable = closure([...values.map((edge) => edge.to), ...anything], (u) =>
      callees.get(u)!,
    );
    this.#cycles = cyclesOf(units, callees);

    const callers = reversed(callees);
    this.#called = new Set(callers.keys());
    const movers = units.filter(
      (unit) =>
        app.units.get(unit)!.scripts.some(({ facts }) => facts.rearrangesDom) ||
        this.samplesOf(unit).some((tag) => this.#movesByItself(unit, tag)),
    );
    this.#portals = closure(movers, (unit) => callers.get(unit) ?? []);
  }

  tagsOf(unit: Unit): readonly Tag[] {
    return this.app.units.get(unit)!.template?.facts.tags ?? [];
  }

  calleeOf(unit: Unit, { callee }: Tag): Unit | undefined {
    return callee === undefined ? undefined : this.modules.calleeOf(callee, unit);
  }

  /** A call of an addon's component, or of a value: we can't see what it renders. */
  isOpaque(unit: Unit, tag: Tag): boolean {
    if (tag.kind !== 'call') return false;
    const callee = this.calleeOf(unit, tag);
    // A component with no template of its own may borrow one.
    return callee ? callee.template === undefined : !BUILT_IN.has(tag.callee ?? '');
  }

  /** `<Card class="a" />` → that tag, and the `<div ...attributes>` in Card's template. */
  receiversOf(unit: Unit, call: Tag): Receivers {
    // Several questions about one tag come in a row.
    if (this.#lastAsked?.call === call) return this.#lastAsked;
    const tags = new Map<Tag, Unit>().set(call, unit);
    let isLost = false;
    tags.forEach((owner, tag) => {
      isLost ||= this.isOpaque(owner, tag);
      const callee = this.calleeOf(owner, tag);
      if (!callee) return;
      for (const inner of this.tagsOf(callee)) if (inner.forwards) tags.set(inner, callee);
    });
    return (this.#lastAsked = { call, tags, isLost });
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
      const callee = this.calleeOf(owner, tag);
      if (tag.kind !== 'element') add(owner, tag);
      if (callee) add(callee, undefined);
      // What a callee yields to has been added above. What this template yields to is unknown.
      const isUnknown = tag.kind === 'outlet' || (tag.kind === 'yield' && owner === unit);
      if (isUnknown || this.isOpaque(owner, tag)) areAll = false;
    }
    return { tags, areAll };
  }

  /** Whether the page never holds two copies of a unit's template. */
  isSingle(unit: Unit): boolean {
    return unit.kind === 'route' && !this.#called.has(unit) && !this.passable.has(unit);
  }

  /** Whether another copy of `unit` may be rendered where this tag of its own stands. */
  mayRenderAgain(unit: Unit, tag: Tag): boolean {
    const isPassable = this.passable.has(unit);
    if (tag.kind === 'yield' || tag.kind === 'outlet') return !this.isSingle(unit);
    const callee = this.calleeOf(unit, tag);
    if (!callee) return isPassable && this.isOpaque(unit, tag);
    return isPassable || this.#cycles.get(callee) === this.#cycles.get(unit);
  }

  /** Whether its elements or its block may end up somewhere else in the page. */
  mayMove(unit: Unit, tag: Tag): boolean {
    const callee = this.calleeOf(unit, tag);
    return this.#movesByItself(unit, tag) || (!!callee && this.#portals.has(callee));
  }

  /**
   * The answers above for a unit, as text. While it stays the same, the unit need not be compiled
   * again.
   */
  summaryOf(unit: Unit): string {
    let summary = String(this.isSingle(unit));
    for (const tag of this.samplesOf(unit)) {
      summary += [
        this.mayMove(unit, tag),
        this.mayRenderAgain(unit, tag),
        !this.calleeOf(unit, tag),
      ]
        .map(Number)
        .join('');
    }
    return summary;
  }

  /** A unit's tags, less those for which every answer above is the same as for another. */
  samplesOf(unit: Unit): readonly Tag[] {
    const tags = this.tagsOf(unit);
    if (tags.length === 0) return tags;
    const sortOf = (tag: Tag): string =>
      `${tag.kind} ${tag.callee} ${tag.hasModifiers} ${hasOurs(tag)} ${isCopied(tag, tags)}`;
    return this.app.project.memo.recall('samples', tags, [], () => [
      ...new Map(tags.map((tag) => [sortOf(tag), tag])).values(),
    ]);
  }

  #childrenIn(unit: Unit): ReadonlyMap<Tag | undefined, Tag[]> {
    const tags = this.tagsOf(unit);
    return upsert(this.#children, unit, () =>
      groupBy(tags, ({ parent }) => (parent === undefined ? undefined : tags[parent])),
    );
  }

  #movesByItself(unit: Unit, tag: Tag): boolean {
    if (isCopied(tag, this.tagsOf(unit))) return true;
    return tag.kind === 'portal' || tag.hasModifiers || (hasOurs(tag) && this.isOpaque(unit, tag));
  }
}

function hasOurs({ children, classes }: Tag): boolean {
  return children.length > 0 || classes !== undefined;
}

/**
 * A browser copies what the chosen `<option>` holds into `<selectedcontent>`, where it has other
 * ancestors. https://html.spec.whatwg.org/#the-selectedcontent-element
 */
function isCopied(tag: Tag, tags: readonly Tag[]): boolean {
  const isInOption = tag.parent !== undefined && tags[tag.parent]!.name === 'option';
  return isInOption && (tag.kind === 'yield' || hasOurs(tag));
}
