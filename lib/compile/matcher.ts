import { flatMap, groupBy, unique, upsert } from '../shared/collections';
import {
  isAnyOf,
  isLocalClass,
  type Compound,
  type Part,
  type Selector,
} from '../shared/css/selector';
import type { Outline, Site, Slot } from './program';
import { related } from './relations';
import { byClass, isInSection, isShared } from './sites';

/** What a selector may match. It errs towards too much, never towards too little. */
export interface Matches {
  sites: readonly Site[];
  /** Whether it may also match elements that this template knows nothing of. */
  isElsewhere: boolean;
}

const NOTHING: Matches = { sites: [], isElsewhere: false };

export function isPossible({ sites, isElsewhere }: Matches): boolean {
  return isElsewhere || sites.length > 0;
}

/**
 * Finds the sites of one template that a scoped selector may match. A rule that can match nothing
 * is unused.
 *
 *     .card > .title   in   <p class="card"><b class="title"></b></p> <i class="title"></i>   →   the <b>
 */
export class Matcher {
  readonly #placed: readonly Site[];
  readonly #slots: ReadonlyMap<string, Slot[]>;
  #byName?: ReadonlyMap<string | null | undefined, Site[]>;
  #lists?: Map<readonly Selector[], { sites?: ReadonlySet<Site> }>;
  readonly #known = new Map<Compound | Selector, Matches>();

  constructor(private readonly outline: Outline) {
    this.#placed = outline.sites.filter(
      ({ kind, list }) =>
        kind === 'element' || kind === 'wrapper' || (kind === 'call' && list.insertion),
    );
    this.#slots = byClass(
      flatMap(
        this.#placed.filter(({ slots }) => slots.length > 0),
        ({ slots }) => slots,
      ),
    );
  }

  selector(selector: Selector): Matches {
    return upsert(this.#known, selector, () => {
      let matches = this.compound(selector[0]!);
      for (const compound of selector.slice(1)) {
        if (!isPossible(matches)) return NOTHING;
        const own = this.compound(compound);
        // Next to an element that we know nothing of, anything may stand.
        matches =
          matches.isElsewhere || own.isElsewhere || !this.outline.isCertain
            ? own
            : {
                ...own,
                sites: related(compound.combinator, matches.sites, own.sites, this.outline),
              };
      }
      return matches;
    });
  }

  compound(compound: Compound): Matches {
    return upsert(this.#known, compound, () => {
      const { parts } = compound;
      const sites = this.#candidates(parts).filter(
        (site) =>
          parts.every((part) => this.#mayMatch(part, site, parts)) &&
          this.#mayCoincide(parts, site),
      );
      return { sites, isElsewhere: parts.every((part) => this.#mayMatchElsewhere(part, parts)) };
    });
  }

  /** The class arguments that may pass a compound's dynamic classes on. */
  argumentsFor(compound: readonly Part[]): Site[] {
    const { sites, mayHold } = this.outline;
    return sites.filter(
      (site) =>
        site.kind === 'argument' &&
        mayHold(site) &&
        compound.every(
          (part) => part.kind !== 'class' || !part.isDynamic || mayHold(site, part.name),
        ),
    );
  }

  #candidates(parts: readonly Part[]): readonly Site[] {
    const held = this.#heldClasses(parts)[0];
    if (held !== undefined) return unique(this.#slots.get(held)?.map((slot) => slot.site) ?? []);
    const tag = parts.find((part) => part.kind === 'tag');
    const isOwn = parts.some((part) => part.kind === 'marker' && part.on === 'elements');
    if (!tag || !isOwn) return this.#placed;
    this.#byName ??= groupBy(this.#placed, (site) =>
      site.element === undefined ? site.tag?.name : site.element,
    );
    return [...(this.#byName.get(tag.name) ?? []), ...(this.#byName.get(null) ?? [])];
  }

  /** The local classes that only this template's own sites can put on an element. */
  #heldClasses(parts: readonly Part[]): string[] {
    return parts
      .filter(isLocalClass)
      .map(({ name }) => name)
      .filter((name) => !this.outline.handedOut.has(name));
  }

  #mayMatch(part: Part, site: Site, compound: readonly Part[]): boolean {
    switch (part.kind) {
      case 'class':
        // Beside a local class it needs no marker, so another file's class of that name will do.
        if (part.isDynamic)
          return (
            this.outline.mayHold(site, part.name) ||
            ((isShared(site) || (site.isReachedByCode && !this.outline.isCertain)) &&
              compound.some(isLocalClass))
          );
        if (!part.isLocal || this.outline.handedOut.has(part.name)) return true;
        return site.slots.some((slot) => slot.classes.includes(part.name));
      case 'marker':
        return (
          isInSection(site, part.section) &&
          (part.on === 'dynamic'
            ? this.outline.mayHold(site)
            : site.kind === 'element' || (site.element !== undefined && !part.counts))
        );
      case 'tag':
        return (
          (site.kind === 'element' ? site.tag!.name : (site.element ?? part.name)) === part.name
        );
      case 'id':
        return this.#mayHave(site, 'id', part.name);
      case 'attribute':
        if (this.outline.markerAttributes?.has(part.name))
          return this.outline.markerAttributes.get(part.name)!.has(site);
        // Browsers and scripts set attributes that no template shows, so only `type` is relied on.
        return (
          part.name !== 'type' || part.operator !== '=' || this.#mayHave(site, 'type', part.value!)
        );
      case 'pseudo':
        if (part.name === 'has') return this.#isAnyPossible(part.selectors ?? []);
        return !isAnyOf(part) || (this.#sitesOfAny(part.selectors)?.has(site) ?? true);
      default:
        return true;
    }
  }

  #mayMatchElsewhere(part: Part, compound: readonly Part[]): boolean {
    if (isLocalClass(part)) return this.outline.handedOut.has(part.name);
    if (part.kind === 'marker')
      return part.on === 'dynamic' && this.argumentsFor(compound).length > 0;
    if (part.kind === 'attribute') return !this.outline.markerAttributes?.has(part.name);
    if (part.kind !== 'pseudo') return true;
    if (part.name === 'has') return this.#isAnyPossible(part.selectors ?? []);
    return !isAnyOf(part) || this.#eachOf(part.selectors).some((matches) => matches.isElsewhere);
  }

  #eachOf(selectors: readonly Selector[]): Matches[] {
    return selectors.map((selector) => this.selector(selector));
  }

  /** The sites that one of these may match. Nothing, if one may match elsewhere too. */
  #sitesOfAny(selectors: readonly Selector[]): ReadonlySet<Site> | undefined {
    return upsert((this.#lists ??= new Map()), selectors, () => {
      const all = this.#eachOf(selectors);
      const isElsewhere = all.some((matches) => matches.isElsewhere);
      return { sites: isElsewhere ? undefined : new Set(flatMap(all, ({ sites }) => sites)) };
    }).sites;
  }

  #isAnyPossible(selectors: readonly Selector[]): boolean {
    return this.#eachOf(selectors).some(isPossible);
  }

  #mayHave({ kind, tag, isReachedByCode }: Site, attribute: 'id' | 'type', value: string): boolean {
    if (kind !== 'element' || tag!.forwards || isReachedByCode) return true;
    const written = tag!.attributes[attribute];
    return (
      written === null ||
      written?.toLowerCase() === value.toLowerCase() ||
      this.outline.scriptsMention(value)
    );
  }

  /** Two classes from opposite sides of one condition are never on an element together. */
  #mayCoincide(parts: readonly Part[], site: Site): boolean {
    if (site.slots.length < 2) return true;
    const branches = this.#heldClasses(parts).map((name) =>
      site.slots.filter((slot) => slot.classes.includes(name)).map((slot) => slot.branch),
    );
    return branches.every((some) =>
      branches.every((others) => some.some((a) => others.some((b) => !areExclusive(a, b)))),
    );
  }
}

function areExclusive(a: string, b: string): boolean {
  const turns = new Set(a.match(/\d+[tf]/g));
  return (b.match(/\d+[tf]/g) ?? []).some((turn) =>
    turns.has(turn.slice(0, -1) + (turn.endsWith('t') ? 'f' : 't')),
  );
}
