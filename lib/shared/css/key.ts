import { wordSet } from '../collections';
import { isPseudoElement, keyOf, type Selector } from './selector';

/** Pseudo-elements that are certainly different boxes. The rest may be aliases of one another. */
const DISTINCT_BOXES = wordSet('before after marker selection first-line first-letter backdrop');

/** The pseudo-element that a selector styles, or `''` for the element itself. */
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
