import { type Condition, layerOf } from '../css/items';
import { isPseudoElement, keyOf, type Selector } from '../css/selector';
import { upsert, wordSet } from '../support/collections';
import type { Place } from './marks';

/** Pseudo-elements that are certainly different boxes. The rest may be aliases of one another. */
const DISTINCT_BOXES = wordSet('before after marker selection first-line first-letter backdrop');

/** Far more marks than any app has, so that a contest's number and a mark fit in one key. */
const MARKS = 2 ** 24;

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
  readonly #contests = new Map<string, number>();

  of(
    conditions: readonly Condition[],
    aims: Iterable<{ box: string; specificity?: number; places: readonly Place[] }>,
  ): Place {
    const [shows, seeks] = [new Set<number>(), new Set<number>()];
    const layer = layerOf(conditions);
    for (const { box, specificity, places } of aims) {
      const contest = upsert(
        this.#contests,
        `${layer} ${box} ${specificity}`,
        () => this.#contests.size,
      );
      for (const place of places) {
        for (const mark of place.shows) shows.add(contest * MARKS + mark);
        for (const mark of place.seeks) seeks.add(contest * MARKS + mark);
      }
    }
    return { shows: [...shows], seeks: [...seeks] };
  }
}
