import type { Program, Site } from '../compile/program';
import type { Tag } from '../facts/template';
import type { Calls } from '../graph/calls';
import type { Unit } from '../project/layout';
import { upsert } from '../support/collections';
import { Flows } from './flows';
import { Marks, type Place, Topics } from './marks';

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
    this.#flows = new Flows(app, graph.calls);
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

  /** Where a class can land that comes from data. */
  fromData(): Place {
    return upsert(this.#known, ' from data', () =>
      this.#marks().is('takes text').is('takes data').wants('takes data').done(),
    );
  }

  /** The elements that a site's classes land on. */
  of(site: Site): Place {
    return upsert(this.#known, site, () => {
      const { tag, unit, kind, section, givenTo } = site;
      if (tag) return this.#ofTag(site, tag).done();
      if (kind === 'name' && section === undefined) return this.anywhere();
      // What is given to an addon's helper stays in its output, unless it renders a component of ours.
      const isKept =
        givenTo?.tag!.callee !== undefined && !this.#calls.calleeOf(unit, givenTo.tag!);
      return isKept
        ? this.#ofTag(givenTo, givenTo.tag!).wants('takes text, in a value').done()
        : this.handedOut();
    });
  }

  /** The children or the descendants of an element, whoever renders them. */
  inside(anchor: Site, isDeep: boolean, tagName?: string): Place {
    const contents = this.#flows.contentsOf(anchor.unit, anchor.tag!, isDeep);
    if (!contents || (contents.isUnbounded && isDeep)) return this.anywhere(tagName);
    const { tags, isUnbounded } = contents;

    // What lies inside may have no site of its own, and stands wherever its anchor does.
    const marks = this.#located(this.#marks(tagName), anchor)
      .is('takes text')
      .is(this.#insideOf(anchor.tag!));
    if (this.#calls.passable.has(anchor.unit)) marks.is('takes text, in a value');
    if (isUnbounded) marks.wants('on top').is('takes data');
    marks.wants(this.#insideOf(anchor.tag!));
    if (mayBePortalTarget(anchor.tag!, true)) marks.wants(isDeep ? 'drifts' : 'on top');

    for (const [tag, unit] of tags) {
      const isOther =
        tag.kind === 'element' && !tag.callee && tagName !== undefined && tag.name !== tagName;
      if (!isOther && this.#styled.has(unit)) marks.wants(tag);
      if (!isOther && tag.forwards) marks.is('forwards').is(tag);
      if (!isOther && this.#flows.takesData(unit, tag)) marks.is('takes data');
      if (this.#calls.isOpaque(unit, tag)) marks.wants(isDeep ? 'in a value' : 'on top of a value');
      if (isDeep && tag.kind === 'element' && this.#styled.has(unit))
        marks.wants(this.#insideOf(tag));
      if (isDeep && mayBePortalTarget(tag, false)) marks.wants('drifts');
    }
    return marks.done();
  }

  #ofTag(site: Site, tag: Tag): Marks {
    const { unit, kind } = site;
    const tagName = kind === 'element' && !this.#calls.calleeOf(unit, tag) ? tag.name : undefined;
    const marks = this.#located(this.#marks(tagName), site).is(tag);
    const isValue = this.#calls.passable.has(unit);

    const { tags, isLost } = this.#flows.receiversOf(unit, tag);
    for (const receiver of tags.keys()) marks.wants(receiver);
    if (isLost && tag.classes) marks.wants('forwards');
    if (tag.forwards) marks.is('forwards');

    if (this.#flows.takesData(unit, tag)) marks.is('takes data');
    const takesText = this.#flows.takesText(unit, tag);
    if (takesText) marks.is('takes text');
    if (takesText && isValue && tag.classes) marks.is('takes text, in a value');
    if (tagName === undefined || site.parent?.kind !== 'element' || site.mayMove)
      marks.is('on top');
    if (this.#flows.isOnTop(unit, tag) && isValue) marks.is('on top of a value');
    return marks;
  }

  /** Says what a site may be inside of. */
  #located(marks: Marks, { unit, isAdrift, mayMove }: Site): Marks {
    if (this.#calls.passable.has(unit)) marks.is('in a value').is('drifts');
    else if (isAdrift || mayMove || this.#flows.drifting.has(unit)) marks.is('drifts');
    return marks;
  }

  /** A topic for what is inside a tag, as the tag itself is for what it renders. */
  #insideOf(tag: Tag): object {
    return upsert(this.#insides, tag, () => ({}));
  }

  #marks(tagName?: string): Marks {
    return new Marks(this.#topics, tagName).is('anywhere');
  }
}

/** Something has to find it first: by an id or a modifier, or as the empty element that it is. */
function mayBePortalTarget(
  { kind, attributes, hasModifiers, children }: Tag,
  isAnchor: boolean,
): boolean {
  return (
    kind === 'element' &&
    (attributes.id !== undefined || hasModifiers || (isAnchor && children.length === 0))
  );
}
