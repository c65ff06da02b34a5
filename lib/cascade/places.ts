import type { Program, Site } from '../compile/program';
import type { Tag } from '../facts/template';
import type { Calls } from '../graph/calls';
import { isScript } from '../project/file-kinds';
import type { Unit } from '../project/layout';
import { closure, groupBy, upsert } from '../support/collections';
import { Marks, type Place } from './marks';

/** Knows which selectors may match the same element. */
export class Places {
  readonly #calls: Calls;
  readonly #styled: ReadonlySet<Unit>;
  /** The units whose scripts set classes. */
  readonly #scripted: ReadonlySet<Unit | undefined>;
  readonly #children: ReadonlyMap<Site | undefined, Site[]>;
  readonly #topics = new Map<object | string, number>();
  readonly #known = new Map<Site | string, Place>();

  constructor({ app, graph, sheets }: Program) {
    this.#scripted = new Set(
      app.scripts.flatMap(({ facts, owner }) => (facts.setsClasses ? [owner] : [])),
    );
    this.#calls = graph.calls;
    this.#styled = new Set(sheets.map(({ unit }) => unit));
    this.#children = groupBy(
      sheets.flatMap(({ outline }) => outline.sites),
      ({ parent }) => parent,
    );
  }

  /** Any element in the page, or any with this tag name. */
  anywhere(tagName?: string): Place {
    return upsert(this.#known, tagName ?? '', () => {
      const marks = this.#marks();
      marks.isElement('placed', tagName);
      marks.isElement('free', tagName);
      marks.meets('placed', tagName);
      return marks;
    });
  }

  /** The elements that a site's classes land on. */
  of(site: Site): Place {
    const { tag, unit, kind, parent } = site;
    if (!tag) return kind === 'name' && isScript(site.file) ? this.anywhere() : this.#handedOut();

    return upsert(this.#known, site, () => {
      const tagName = kind === 'element' && !this.#calls.calleeOf(unit, tag) ? tag.name : undefined;
      const marks = this.#marks();
      marks.isElement('placed', tagName);
      marks.meets('free', tagName);
      marks.is(tag);
      marks.wants(tag);

      const { receivers, isLost } = this.#follow(unit, tag);
      for (const receiver of receivers) marks.wants(receiver);
      if (isLost) marks.wants('forwards');
      if (tag.forwards) marks.is('forwards');
      const takesText =
        site.list.isOpen || tag.forwards || tag.hasModifiers || tagName === undefined;
      if (takesText || this.#scripted.has(unit)) marks.is('takes text');
      if (tagName === undefined || parent?.kind !== 'element' || site.mayMove) marks.is('on top');
      if (this.#isOnTop(unit, tag)) marks.is(unit);
      if (this.#isOnTop(unit, tag) && this.#calls.passable.has(unit)) marks.is('on top of a value');
      return marks;
    });
  }

  /** The children of an element, whoever renders them. */
  childrenOf(element: Site, tagName?: string): Place[] {
    const inside = (site: Site): Site[] =>
      site === element || site.kind !== 'element' ? (this.#children.get(site) ?? []) : [];
    const sites = [...closure([element], inside)].slice(1);
    const marks = this.#unwritten(tagName);

    const { attributes, hasModifiers } = element.tag!;
    const mayBePortalTarget = sites.length === 0 || attributes.id !== undefined || hasModifiers;
    if (mayBePortalTarget || sites.some(({ kind }) => kind === 'yield' || kind === 'outlet'))
      marks.wants('on top');

    const pending = sites.map(({ unit, tag }) => [unit, tag!] as const);
    const seen = new Set<Unit>();
    for (const [unit, tag] of pending) {
      if (this.#calls.isOpaque(unit, tag)) marks.wants('on top of a value');
      if (tag.kind === 'outlet') marks.wants('on top');
      const callee = this.#calls.calleeOf(unit, tag);
      if (!callee || seen.has(callee)) continue;
      seen.add(callee);
      marks.wants(callee);
      for (const top of this.#calls.tagsOf(callee))
        if (this.#isOnTop(callee, top)) pending.push([callee, top]);
    }
    const own = sites.filter(
      ({ kind, tag }) =>
        kind !== 'element' || tagName === undefined || tag!.name === tagName || tag!.callee,
    );
    return [marks, ...own.filter(({ list }) => list.insertion).map((site) => this.of(site))];
  }

  /** Where a class can land that was passed as text, or that a wrapper hands down to subclasses. */
  #handedOut(): Place {
    return upsert(this.#known, ' handed out', () => {
      const marks = this.#unwritten();
      marks.wants('takes text');
      return marks;
    });
  }

  /** Elements that may have no site, so that any two such places may share one. */
  #unwritten(tagName?: string): Marks {
    const marks = this.#marks();
    marks.isElement('placed', tagName);
    marks.meets('free', tagName);
    marks.isElement('unwritten', tagName);
    marks.meets('unwritten', tagName);
    return marks;
  }

  /** Whether no element of its own template is around a tag. */
  #isOnTop(unit: Unit, { parent }: Tag): boolean {
    const above = parent === undefined ? undefined : this.#calls.tagsOf(unit)[parent];
    return !above || (above.kind !== 'element' && this.#isOnTop(unit, above));
  }

  /** The tags that `...attributes` carries a call's classes to, and whether we lose track of them. */
  #follow(unit: Unit, call: Tag): { receivers: Tag[]; isLost: boolean } {
    const owners = new Map([[call, unit]]);
    for (const [tag, owner] of owners) {
      const callee = this.#calls.calleeOf(owner, tag);
      for (const inner of callee ? this.#calls.tagsOf(callee) : [])
        if (inner.forwards) owners.set(inner, callee!);
    }
    return {
      receivers: [...owners].flatMap(([tag, owner]) =>
        tag !== call && this.#styled.has(owner) ? tag : [],
      ),
      isLost: [...owners].some(([tag, owner]) => this.#calls.isOpaque(owner, tag)),
    };
  }

  #marks(): Marks {
    return new Marks((topic) => upsert(this.#topics, topic, () => this.#topics.size));
  }
}
