import type { Matcher } from '../../compile/matcher';
import type { Outline, Site, Slot } from '../../compile/program';
import { groupBy } from '../../shared/collections';
import {
  localClass,
  stylesOtherElement,
  type Compound,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import type { Classes } from './classes';
import { isOurs } from './our-classes';
import { PLACEHOLDER, type Target, type Targets } from './targets';

/** A compound, divided into what the template answers and what only the browser can. */
interface Decided {
  /** The slots whose elements have its classes and its tag name. */
  slots: readonly Slot[];
  /** What is left, such as `:hover`. */
  rest: Part[];
}

/**
 * Simplifies a selector by checking its classes, tags and ancestors against the template.
 * The template's outline must be certain. The `resolve` pass decides whether to use the result.
 *
 *     .card > h2.title:hover   →   ?:hover, on each <h2 class="title"> that is a child of a card
 */
export class SelectorResolver {
  constructor(
    private readonly outline: Outline,
    private readonly matcher: Matcher,
    private readonly classes: Classes,
    private readonly targets: Targets,
  ) {}

  /** Targets that match the same elements, often at another specificity. */
  resolve(selector: Selector): Target[] | undefined {
    if (stylesOtherElement(selector)) return undefined;
    const [start, first] = this.withoutCertainAncestors(selector);
    const remaining = selector.slice(start);
    const decided = remaining.map((compound, i) => (i === 0 && first) || this.decide(compound));
    const last = decided.at(-1);
    if (!last) return undefined;

    const compounds = remaining.map((compound, i): Compound => {
      const own = decided[i];
      const combinator = i === 0 ? '' : compound.combinator;
      const [{ parts }] = this.targets.withClassIds(
        [own ? { combinator, parts: own.rest } : compound],
        this.matcher,
      ) as [Compound];
      if (!own) return { combinator, parts };
      const name = own === last ? PLACEHOLDER : this.classes.of(own.slots).id;
      return {
        combinator,
        parts: parts.toSpliced(
          /tag|universal/.test(parts[0]?.kind ?? '') ? 1 : 0,
          0,
          localClass(name),
        ),
      };
    });
    return this.targets.onSlots(compounds, last.slots);
  }

  /**
   * Finds how much of a selector's start can be dropped: `.a .b .c` can start at `.b` if every
   * `.b` that may match is sure to be inside an `.a`.
   */
  private withoutCertainAncestors(selector: Selector): [start: number, first?: Decided] {
    for (let i = selector.length - 1; i > 0; i--) {
      const head = selector.slice(0, i + 1);
      const { sites, isElsewhere } = this.matcher.selector(head);
      const decided = !isElsewhere && this.decide(selector[i]!);
      const holds = this.ancestorTest(head);
      if (!decided || !sites.every((site) => holds(site, i))) continue;
      const matching = new Set(sites);
      const slots = decided.slots.filter(({ site }) => matching.has(site));
      if (slots.length > 0) return [i, { ...decided, slots }];
    }
    return [0];
  }

  /** Tests whether a site always has the ancestors that stand before the `i`th compound. */
  private ancestorTest(selector: Selector): (site: Site, i: number) => boolean {
    const failed = selector.map(() => new Set<Site>());
    const holds = (site: Site, i: number): boolean => {
      if (i === 0) return true;
      const { combinator } = selector[i]!;
      const isPlainElement = site.kind === 'element' && site.tag!.callee === undefined;
      if (failed[i]!.has(site) || !(combinator === ' ' || (combinator === '>' && isPlainElement)))
        return false;

      for (let above = site; above.parent;) {
        above = above.parent;
        if (this.alwaysMatches(selector[i - 1]!, above) && holds(above, i - 1)) return true;
        if (combinator === '>') break;
      }
      failed[i]!.add(site);
      return false;
    };
    return holds;
  }

  private alwaysMatches({ parts }: Compound, site: Site): boolean {
    if (site.kind !== 'element' || !parts.some(isOurs)) return false;
    const always = site.slots.find(({ branch }) => branch === '')?.classes ?? [];
    return parts.every((part) => {
      // A script that knows a class's name may take it off.
      if (isOurs(part))
        return always.includes(part.name) && !this.classes.compiled(part.name).pinned;
      return part.kind === 'tag'
        ? part.name === site.tag!.name && part.text === part.name
        : isStar(part);
    });
  }

  private decide(compound: Compound): Decided | undefined {
    const ours = compound.parts.filter(isOurs);
    const sets = ours.map(({ name }) => this.classes.compiled(name));
    if (sets.length === 0 || sets.some(({ pinned }) => pinned)) return undefined;
    // A class that is passed as text may join the others on an element without sharing a site.
    if (sets.length > 1 && ours.some(({ name }) => this.outline.handedOut.has(name)))
      return undefined;

    const { sites, isElsewhere } = this.matcher.compound(compound);
    const possible = new Set(sites);
    const all = sets
      .map(({ slots }) => slots)
      .reduce<readonly Slot[] | undefined>(together, sets[0]!.slots);
    const slots = all?.filter(({ site }) => isElsewhere || possible.has(site));
    if (!slots?.length) return undefined;

    const knowsTags = !isElsewhere && slots.every(({ site }) => site.kind === 'element');
    const isAnswered = (part: Part): boolean =>
      isOurs(part) || isStar(part) || (part.kind === 'tag' && knowsTags && part.text === part.name);
    return { slots, rest: compound.parts.filter((part) => !isAnswered(part)) };
  }
}

function isStar(part: Part): boolean {
  return part.kind === 'universal' && part.text === '*';
}

/**
 * For `.a.b`: the slots that are on exactly when both classes are. Nothing, if the two stand under
 * separate `{{if}}`s on some element, since no one slot says that both hold.
 */
function together(
  some: readonly Slot[] | undefined,
  others: readonly Slot[],
): readonly Slot[] | undefined {
  if (!some || some === others) return some;
  const bySite = groupBy(others, ({ site }) => site);
  const inner = some.flatMap((a) =>
    (bySite.get(a.site) ?? []).map((b) =>
      a.branch.startsWith(b.branch) ? a : b.branch.startsWith(a.branch) ? b : undefined,
    ),
  );
  return inner.every((slot) => slot !== undefined) ? inner : undefined;
}
