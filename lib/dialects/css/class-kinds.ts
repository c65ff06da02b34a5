import type { Site } from '../../compile/program';
import type { UnitFacts } from '../../parse/app';
import { flatMap, upsert } from '../../shared/collections';
import {
  compoundOf,
  isEscape,
  pseudoClass,
  type ClassPart,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import { arrivalsOf, sitesByWord } from './arrivals';
import { asksForName, classSelectorsIn } from './class-selectors';
import { scopeOf } from './compound-scope';
import type { Ask } from './surroundings';
import { classesInStrings, classesOfRules, DynamicClasses } from './written-classes';

/**
 * Says what becomes of each class of a stylesheet. A local one is renamed. A dynamic one arrives at
 * run time, so the selector keeps its name. One class can be both:
 *
 *     <i class="dot online">         →   <i class="x__dot x__online">
 *     <i class="dot {{@status}}">    →   <i class="x__dot {{@status}}">
 *     .dot.online                    →   .x__dot:is(.x__online, .online)
 */
export class ClassKinds {
  /** The local classes whose written names stay on their elements too, since some code mentions them. */
  readonly kept = new Set<string>();
  /** The dynamic classes that reach elements which no marker can. */
  readonly unscoped = new Set<string>();
  readonly tagged: ReadonlySet<string>;
  readonly #own: DynamicClasses;
  readonly #handedOut: ReadonlySet<string>;
  /** The other dynamic classes, each with the sites that it can reach. */
  readonly #arrivals = new Map<string, Set<Site>>();
  readonly #both = new Set<string>();
  #reachesCalls = false;

  constructor(
    private readonly facts: UnitFacts,
    private readonly sites: readonly Site[],
  ) {
    this.#own = new DynamicClasses(
      facts,
      sites.map(({ list }) => list),
    );
    this.tagged = this.#own.tagged;
    this.#handedOut = new Set(flatMap(sites, ({ call }) => call?.names ?? []));
  }

  /** Adds the classes that reach the template from elsewhere, and those that code looks for. */
  follow(ask: Ask): void {
    const { facts, sites } = this;
    const byWord = sitesByWord(sites);
    const names = classesOfRules(facts.styles);
    const inStrings = classesInStrings(facts);
    const ownSelectors = classSelectorsIn(facts.styles);
    this.#reachesCalls = true;

    const open = [...names].filter((name) => !this.#own.has(name));
    for (const [name, indices] of ask(arrivalsOf(open, facts, sites)))
      this.#arrivals.set(name, new Set(indices.map((i) => sites[i]!)));

    for (const name of names) {
      const writtenAt = byWord.get(name) ?? [];
      // A wrapper's binding has room for one name only.
      const mustStay =
        ownSelectors.some((one) => asksForName(one, name)) ||
        (inStrings.has(name) && writtenAt.some(({ kind }) => kind === 'wrapper'));
      const isRenamed = writtenAt.length > 0 && !mustStay && !this.#own.has(name);
      if (mustStay)
        for (const site of writtenAt) upsert(this.#arrivals, name, () => new Set()).add(site);
      if (this.isDynamic(name) && (isRenamed || this.#handedOut.has(name))) this.#both.add(name);
      if (inStrings.has(name) || !isRenamed) this.kept.add(name);
    }
  }

  isDynamic(name: string): boolean {
    return this.#own.has(name) || this.#arrivals.has(name);
  }

  /** Whether a site may get this dynamic class. */
  mayHold(site: Site, name: string): boolean {
    if (!site.list.insertion) return false;
    const isWritten = site.list.words.some((word) => word.name === name);
    return (
      this.#own.mayHold(site, name) ||
      (isWritten && (this.#own.has(name) || this.kept.has(name))) ||
      (this.#handedOut.has(name) && !this.#both.has(name)) ||
      (this.#reachesCalls && site.kind === 'call' && this.tagged.has(name)) ||
      !!this.#arrivals.get(name)?.has(site)
    );
  }

  /** Says on each class of a selector which kind it is. Those of `body` and the like are global. */
  classify(selector: Selector, isOfPage = false): Selector {
    return selector.map(({ combinator, parts }, i) => {
      const isPage = (isOfPage && i === selector.length - 1) || scopeOf(parts) === 'page';
      const spelled = parts.map((part): Part => {
        if (part.kind === 'class') return isPage ? part : this.#classifyOne(part);
        if (part.kind !== 'pseudo' || !part.selectors || isEscape(part)) return part;
        const isOnPage = isPage && !/^(has|nth-)/.test(part.name);
        return {
          ...part,
          selectors: part.selectors.map((inner) => this.classify(inner, isOnPage)),
        };
      });
      return { combinator, parts: spelled };
    });
  }

  #classifyOne(part: ClassPart): Part {
    if (!this.isDynamic(part.name)) return part;
    const alone = (one: Part): Selector => [compoundOf([one])];
    const dynamic = this.unscoped.has(part.name)
      ? pseudoClass('global', [alone(part)])
      : { ...part, isDynamic: true };
    return this.#both.has(part.name) ? pseudoClass('is', [alone(part), alone(dynamic)]) : dynamic;
  }
}
