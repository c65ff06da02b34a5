import { type Condition, layerOf } from '../css/items';
import { isPseudoElement, keyOf, type Selector } from '../css/selector';
import { trimmed, upsert, wordSet } from '../support/collections';
import type { Place } from './marks';

/** Pseudo-elements that are certainly different boxes. The rest may be aliases of one another. */
const DISTINCT_BOXES = wordSet('before after marker selection first-line first-letter backdrop');

const [NO_ONE, SEVERAL] = [-2, -1];

/** The box of an element that a selector styles: `''` for the element itself. */
export function boxOf(selector: Selector): string {
  const name = keyOf(selector).parts.findLast(isPseudoElement)?.name;
  if (name === undefined || stylesOtherElement(selector)) return '';
  return DISTINCT_BOXES.has(name) ? name : 'other';
}

/** `::part()` and `::slotted()` reach across a shadow root, to elements. */
export function stylesOtherElement(selector: Selector): boolean {
  return keyOf(selector).parts.some(
    (part) => isPseudoElement(part) && /^(part|slotted)$/.test(part.name),
  );
}

/** The tag name that a selector's key must have, if it says. */
export function tagNameOf(selector: Selector): string | undefined {
  if (stylesOtherElement(selector)) return undefined;
  const { parts } = keyOf(selector);
  const isRoot = parts.some((part) => part.kind === 'pseudo' && part.name === 'root');
  return isRoot ? 'html' : parts.find((part) => part.kind === 'tag')?.name;
}

/**
 * Builds subjects: places, within contests. Declarations compete only inside one contest, which
 * is one box in one layer, and, where the caller says so, at one specificity.
 */
export class Subjects {
  /** For each contest, its own numbers for marks. They run on without gaps, so arrays can be indexed by them. */
  readonly #contests = new Map<string, Map<number, number>>();
  #count = 0;

  of(
    conditions: readonly Condition[],
    aims: Iterable<{ box: string; specificity?: number; places: readonly Place[] }>,
  ): Place {
    const shows = new Set<number>();
    const seeks = new Set<number>();
    const layer = layerOf(conditions);
    for (const { box, specificity, places } of aims) {
      const contest = upsert(this.#contests, `${layer} ${box} ${specificity}`, () => new Map());
      for (const place of places) {
        for (const mark of place.shows) shows.add(this.#numberIn(contest, mark));
        for (const mark of place.seeks) seeks.add(this.#numberIn(contest, mark));
      }
    }
    return { shows: Array.from(shows), seeks: Array.from(seeks) };
  }

  #numberIn(contest: Map<number, number>, mark: number): number {
    let number = contest.get(mark);
    if (number === undefined) contest.set(mark, (number = this.#count++));
    return number;
  }

  /** The same subjects with only the marks that may bring two of them together. Most have none. */
  contested(subjects: readonly Place[]): Place[] {
    const shownBy = new Int32Array(this.#count).fill(NO_ONE);
    const soughtBy = new Int32Array(this.#count).fill(NO_ONE);
    subjects.forEach(({ shows, seeks }, i) => {
      for (const mark of shows) shownBy[mark] = shownBy[mark] === NO_ONE ? i : SEVERAL;
      for (const mark of seeks) soughtBy[mark] = soughtBy[mark] === NO_ONE ? i : SEVERAL;
    });
    const sharedOf = (marks: readonly number[], by: Int32Array, own: number): number[] =>
      trimmed(marks.filter((mark) => by[mark] !== NO_ONE && by[mark] !== own));
    return subjects.map(({ shows, seeks }, i) => ({
      shows: sharedOf(shows, soughtBy, i),
      seeks: sharedOf(seeks, shownBy, i),
    }));
  }
}
