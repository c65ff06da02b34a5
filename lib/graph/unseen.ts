import type { App } from '../parse/app';
import type { Tag } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { closure } from '../shared/collections';
import type { Calls } from './calls';

/**
 * Says where the page may differ from its templates. Modifiers, scripts, addons' components and raw
 * HTML can add elements and classes, or move them, and we can't read what they do.
 */
export class Unseen {
  /** Whether the page may have elements or classes that no template shows. */
  readonly isAnywhere: boolean;
  /** A script can find any element by way of `document`. */
  readonly #hasDomCode: boolean;
  readonly #reached: ReadonlySet<Unit>;

  constructor(
    private readonly app: App,
    private readonly calls: Calls,
  ) {
    const { units } = app.project.layout;
    this.#hasDomCode = [...app.scripts, ...app.outside].some(({ facts }) => facts.touchesDom);
    this.isAnywhere =
      this.#hasDomCode ||
      app.templates.some(({ facts, owner }) => facts.hasRawHtml || !owner) ||
      units.some((unit) =>
        calls.samplesOf(unit).some((tag) => tag.hasModifiers || calls.isOpaque(unit, tag)),
      );

    const routes = units.filter(({ kind, name }) => kind === 'route' && name !== 'application');
    const values = [...calls.passable];
    // `splice` gives each list only once. Giving it for every outlet would be quadratic.
    const renderedBy = (unit: Unit, tag: Tag): Unit[] => {
      if (tag.kind === 'outlet') return routes.splice(0);
      const callee = calls.calleeOf(unit, tag);
      return calls.isOpaque(unit, tag) ? values.splice(0) : callee ? [callee] : [];
    };
    const inReachedTags = units.flatMap((unit) =>
      this.#reachedTagsOf(unit).flatMap((tag) => renderedBy(unit, tag)),
    );
    const withDomCode = units.filter((unit) =>
      app.units.get(unit)!.scripts.some(({ facts }) => facts.touchesDom),
    );
    this.#reached = closure([...withDomCode, ...inReachedTags], (unit) =>
      calls.samplesOf(unit).flatMap((tag) => renderedBy(unit, tag)),
    );
  }

  /**
   * Whether code can get at all of a unit's elements: its own script, or a modifier on an ancestor.
   */
  isReachedByCode(unit: Unit): boolean {
    return this.#reached.has(unit);
  }

  /** Whether a unit's elements stand as its template says, since nothing unseen can get at them. */
  isCertain(unit: Unit): boolean {
    const { app, calls } = this;
    const isUnknown = (tag: Tag): boolean => tag.callee !== undefined && calls.isOpaque(unit, tag);
    return !(
      this.#hasDomCode ||
      this.#reached.has(unit) ||
      app.units.get(unit)!.template?.facts.hasRawHtml ||
      calls.samplesOf(unit).some((tag) => calls.mayMove(unit, tag) || isUnknown(tag))
    );
  }

  /** The tags that have a modifier, or stand inside something that may move them. */
  #reachedTagsOf(unit: Unit): Tag[] {
    const { calls } = this;
    if (!calls.samplesOf(unit).some((tag) => calls.mayMove(unit, tag))) return [];
    const holders = new Set<number | undefined>();
    return calls.tagsOf(unit).filter((tag, index) => {
      if (holders.has(tag.parent) || calls.mayMove(unit, tag)) holders.add(index);
      return holders.has(tag.parent) || tag.hasModifiers;
    });
  }
}
