import type { Program, Site } from '../../compile/program';
import type { Calls } from '../../graph/calls';
import type { Tag } from '../../parse/template/facts';
import type { Unit } from '../../project/layout';
import { upsert } from '../../shared/collections';
import { Flows } from './flows';
import { Marks, Topics, type Place } from './traits';

/** Knows which selectors may match the same element. */
export class Places {
  readonly #calls: Calls;
  readonly #flows: Flows;
  readonly #topics = new Topics();
  readonly #styled: ReadonlySet<Unit>;
  readonly #insides = new Map<Tag, object>();
  readonly #known = new Map<Site | string, Place>();

  constructor({ app, graph, sheets }: Program) {
    this.#calls = graph.calls;
    this.#flows = new Flows(app, graph.calls, graph.unseen);
    this.#styled = new Set(sheets.flatMap(({ units }) => units));
  }

  /** Any element in the page, or any with this tag name. */
  anywhere(tagName?: string): Place {
    return upsert(this.#known, tagName ?? '', () => this.#marks(tagName).wants('anywhere').done());
  }

  /** Where a class can land that is passed around as text, or that a wrapper hands down to subclasses. */
  handedOut(): Place {
    return upsert(this.#known, ' handed out', () =>
      this.#marks().is('takes text').wants('takes text').done(),
    );
  }

  /** The elements that a site's classes land on. */
  of(site: Site): Place {
    return upsert(this.#known, site, () => {
      if (site.tag) return this.#ofTag(site, site.tag);
      // A script can put a class on any element.
      return site.kind === 'name' && site.section === undefined
        ? this.anywhere()
        : this.handedOut();
    });
  }

  /** The children of an element, whoever renders them. */
  childrenOf(parent: Site, tagName?: string): Place {
    if (parent.isHeld) return this.anywhere(tagName);
    const { tags, areAll } = this.#flows.childrenOf(parent.unit, parent.tag!);
    const inside = this.#insideOf(parent.tag!);
    // A portal or a modifier may put its element into any other.
    const marks = this.#marks(tagName).is('takes text').is(inside).wants(inside).wants('moves');
    if (!areAll) marks.wants('on top');

    for (const [tag, unit] of tags) {
      const isOther =
        tag.kind === 'element' && !tag.callee && tagName !== undefined && tag.name !== tagName;
      if (!isOther && this.#styled.has(unit)) marks.wants(tag);
      if (!isOther && tag.forwards) marks.is('forwards').is(tag);
    }
    return marks.done();
  }

  #ofTag(site: Site, tag: Tag): Place {
    const { unit, kind, parent, isHeld } = site;
    const tagName = kind === 'element' && !this.#calls.calleeOf(unit, tag) ? tag.name : undefined;
    const marks = this.#marks(tagName).is(tag);

    const { tags, isLost } = this.#flows.receiversOf(unit, tag);
    for (const receiver of tags.keys()) marks.wants(receiver);
    if (isLost && tag.classes) marks.wants('forwards');
    if (tag.forwards) marks.is('forwards');

    if (isHeld || this.#flows.takesText(unit, tag)) marks.is('takes text');
    if (isHeld) marks.is('moves');
    if (tagName === undefined || parent?.kind !== 'element') marks.is('on top');
    return marks.done();
  }

  /** A topic for what is inside a tag, as the tag itself is for what it renders. */
  #insideOf(tag: Tag): object {
    return upsert(this.#insides, tag, () => ({}));
  }

  #marks(tagName?: string): Marks {
    return new Marks(this.#topics, tagName).is('anywhere');
  }
}
