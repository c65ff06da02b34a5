import { isPossible, type Matcher } from '../../compile/matcher';
import type { Sheet, Site, Slot } from '../../compile/program';
import { unique, upsert } from '../../shared/collections';
import { printSelector } from '../../shared/css/print-selector';
import {
  compoundOf,
  isLocalClass,
  keyOf,
  localClass,
  possibleBoxesOf,
  stylesOtherElement,
  tagNameOf,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import type { ElementSets } from '../cascade/element-sets';
import { isPortable } from '../cascade/portable-selectors';
import { possibleSpecificities } from '../cascade/specificities';
import type { ElementSet } from '../cascade/traits';
import type { Classes } from './classes';
import { isOurs, needsOwnElement, renameOurs } from './our-classes';

/** The name of the class that a target's selector leaves open. Comments write that class as `?`. */
export const PLACEHOLDER = ' ';

const LONE_PLACEHOLDER: Selector = [compoundOf([localClass(PLACEHOLDER)])];

/**
 * One selector on one slot. `.title:hover` has a target for each slot with the class `title`:
 *
 *     ?:hover on <h1 class="title">      ?:hover on <h2 class="title">
 *
 * Any set of targets can be written as a selector list, by making up a class for their slots. So
 * passes can merge and divide rules without regard to the classes that the author wrote.
 */
export interface Target {
  id: number;
  selector: TargetSelector;
  /** Absent when the selector has no placeholder, as in `.list > *`. */
  slot?: Slot;
  /** Without a slot, the sheet whose templates must be on the page for it to match, if any must. */
  sheet?: Sheet;
  /** The elements that it may match. */
  elementSets: readonly ElementSet[];
}

/** A selector whose last compound may have a placeholder: `.a > ?`. Equal ones share one object. */
export interface TargetSelector {
  id: number;
  compounds: Selector;
  /** Just one, unless it depends on the browser. */
  specificities: readonly number[];
  /** Just one, unless we don't know its pseudo-element. The element itself is `''`. */
  boxes: readonly string[];
  /** Whether every browser takes it. */
  isPortable: boolean;
  /** How it is printed, with one letter for each of our classes. It serves to estimate its size. */
  text: string;
}

/** Makes targets. Equal ones share one object. */
export class Targets {
  readonly #selectors = new Map<string, TargetSelector>();
  /** By slot. Without a placeholder, by its sheet or by what it may match. */
  readonly #targets = new Map<TargetSelector, Map<Slot | Sheet | ElementSet, Target>>();
  readonly #setsBySite = new Map<Site, ElementSet[]>();
  #count = 0;

  constructor(
    private readonly classes: Classes,
    private readonly elementSets: ElementSets,
  ) {}

  /** What a compiled selector would have a target for. */
  elementsOf(compiled: Selector, matcher: Matcher): readonly (Site | Slot)[] {
    const last = keyOf(compiled);
    const ours = last.parts.find(isOurs);
    return ours?.kind === 'class'
      ? this.classes.compiled(ours.name).slots
      : matcher.compound(last).sites;
  }

  /** One target for all that a selector matches, which may then be any element with its tag name. */
  asCrowd(compiled: Selector, matcher: Matcher, sheet: Sheet): Target[] {
    const tagName = stylesOtherElement(compiled) ? undefined : tagNameOf(compiled);
    return this.#whole(this.withClassIds(compiled, matcher), sheet, [
      this.elementSets.anywhere(tagName),
    ]);
  }

  /** The targets of a compiled selector, as it is written. */
  asWritten(compiled: Selector, matcher: Matcher, sheet: Sheet): Target[] {
    const lone = loneClassOf(compiled);
    const own = lone && this.classes.compiled(lone);
    if (own && !own.pinned && own.slots.length > 0)
      return this.onSlots(LONE_PLACEHOLDER, own.slots);

    const named = this.withClassIds(compiled, matcher);
    const last = keyOf(named);
    const ours = last.parts.find(isOurs);
    const set = ours && this.classes.byId(ours.name);
    if (!set || set.pinned || set.slots.length === 0 || stylesOtherElement(compiled))
      return this.#whole(named, sheet, this.#matchedBy(compiled, matcher));
    const parts = last.parts.map((part) => (part === ours ? { ...ours, name: PLACEHOLDER } : part));
    return this.onSlots([...named.slice(0, -1), { ...last, parts }], set.slots);
  }

  /** A target for each slot, from a selector that has a placeholder. */
  onSlots(compounds: Selector, slots: readonly Slot[]): Target[] {
    const selector = this.#intern(compounds);
    const known = upsert(this.#targets, selector, () => new Map());
    return slots.map((slot) =>
      upsert(known, slot, () => ({
        id: this.#count++,
        selector,
        slot,
        elementSets: upsert(this.#setsBySite, slot.site, () => [this.elementSets.of(slot.site)]),
      })),
    );
  }

  /**
   * Swaps development's class names for the ids of their slot sets. A marker is narrowed to the
   * slots that its compound may match: in `h2.marker`, those of the `<h2>`s.
   */
  withClassIds(selector: Selector, matcher: Matcher): Selector {
    return selector.map((compound) => ({
      combinator: compound.combinator,
      parts: compound.parts.map((part): Part => {
        if (part.kind === 'pseudo' && part.selectors) {
          return {
            ...part,
            selectors: part.selectors.map((inner) => this.withClassIds(inner, matcher)),
          };
        }
        if (!isOurs(part)) return part;
        const set = this.classes.compiled(part.name);
        if (part.kind === 'class' || set.pinned) return { ...part, name: set.id };
        const sites = new Set(matcher.compound(compound).sites);
        const needed = set.slots.filter(({ site }) => sites.has(site) || site.kind === 'argument');
        return { ...part, name: this.classes.of(needed).id };
      }),
    }));
  }

  /** The one target of a selector that gets no placeholder. */
  #whole(named: Selector, own: Sheet, elementSets: ElementSet[]): Target[] {
    const selector = this.#intern(named);
    const known = upsert(this.#targets, selector, () => new Map());
    // A selector that is all global is the same in any sheet, so one rule can override its twin.
    const sheet = needsOwnElement(named) ? own : undefined;
    const key = !sheet && elementSets.length === 1 ? elementSets[0]! : own;
    return [upsert(known, key, () => ({ id: this.#count++, selector, sheet, elementSets }))];
  }

  /** The elements that a selector may match, when it gets no placeholder and so no slot says. */
  #matchedBy(selector: Selector, matcher: Matcher): ElementSet[] {
    const { elementSets: sets } = this;
    const last = keyOf(selector);
    const matches = matcher.compound(last);
    if (stylesOtherElement(selector) || !isPossible(matches)) return [sets.anywhere()];
    if (!matches.isElsewhere) return matches.sites.map((site) => sets.of(site));

    const local = last.parts.find(isLocalClass);
    if (local) return this.classes.compiled(local.name).slots.map(({ site }) => sets.of(site));

    const tagName = tagNameOf(selector);
    const parents = parentsOf(selector, matcher);
    return parents?.map((parent) => sets.childrenOf(parent, tagName)) ?? [sets.anywhere(tagName)];
  }

  #intern(compounds: Selector): TargetSelector {
    const oneLetter = (): string => 'x';
    return upsert(this.#selectors, printSelector(compounds), () => ({
      id: this.#selectors.size,
      compounds,
      specificities: possibleSpecificities(compounds),
      boxes: possibleBoxesOf(compounds),
      isPortable: isPortable(compounds),
      text: printSelector(renameOurs(compounds, oneLetter), true),
    }));
  }
}

/** `.a` → `a`. Most selectors are no more than that. */
export function loneClassOf(selector: Selector): string | undefined {
  const { combinator, parts } = selector[0]!;
  const isAlone = selector.length === 1 && combinator === '' && parts.length === 1;
  return isAlone && isLocalClass(parts[0]!) ? parts[0].name : undefined;
}

export function sortedTargets(targets: Target[]): Target[] {
  if (targets.every(({ id }, i) => i === 0 || targets[i - 1]!.id < id)) return targets;

  return unique(targets).sort((a, b) => a.id - b.id);
}

export function specificitiesOf(targets: readonly Target[]): readonly number[] {
  const first = targets[0]?.selector;
  if (first && targets.every(({ selector }) => selector === first)) return first.specificities;
  return unique(targets.flatMap(({ selector }) => selector.specificities));
}

/** For `.a > *` or `.a > :global(b) + *`, the sites of `.a`, if all are plain elements. */
function parentsOf(selector: Selector, matcher: Matcher): readonly Site[] | undefined {
  const child = selector.findLastIndex(({ combinator }) => !/^[+~]$/.test(combinator));
  if (child < 1 || selector[child]!.combinator !== '>') return undefined;
  const { sites, isElsewhere } = matcher.compound(selector[child - 1]!);
  const areElements = sites.every(({ kind, tag }) => kind === 'element' && !tag!.callee);
  return !isElsewhere && sites.length > 0 && areElements ? sites : undefined;
}
