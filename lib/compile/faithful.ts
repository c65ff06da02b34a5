// A minifier does more than lower. These tell where it would make production differ from development.

import { unique } from '../shared/collections';
import { declarationsOf, type Declaration, type Item } from '../shared/css/items';
import type { Properties } from '../shared/css/properties';
import { isStandardPseudo } from '../shared/css/pseudos';
import { allParts, type Part, type Selector } from '../shared/css/selector';
import { isUnknown, specificityOf } from '../shared/css/specificity';

const BARE_NUMBERS = /(?<![\w#.-])-?\d*\.?\d+(?![\w%.])/g;
const TAKES_INTEGERS = /^(z-index|order|orphans|widows|column-count|grid-(area|row|column).*)$/;
/** What lowering may replace or add: logical longhands, and the tool's own custom properties. */
const COMES_AND_GOES = /^--lightningcss-|^(?!--).*\b(block|inline|start|end)\b/;

/** Whether two of them may set the same longhand. A minifier may swap them, or drop a fallback. */
export function compete(declarations: readonly Declaration[], properties: Properties): boolean {
  const sets = declarations.map(({ property }) => properties.maySet(property));
  // `all`, and a property that we don't know, may set any.
  if (sets.length > 1 && sets.some((longhands) => longhands.length === 0)) return true;
  return new Set(sets.flat()).size < sets.flat().length;
}

/** False for `border-width`, `border-style` and `border-color` → `border`, which also resets `border-image`. */
export function setsTheSame(item: Item, lowered: readonly Item[], properties: Properties): boolean {
  const setBy = (items: readonly Item[]): string =>
    unique(items.flatMap(declarationsOf).flatMap((one) => longhandsOf(one, properties)))
      .filter((longhand) => !COMES_AND_GOES.test(longhand))
      .sort()
      .join();
  return setBy([item]) === setBy(lowered);
}

/** True for `width: 10` → `width: 10px` and `z-index: 1.0` → `z-index: 1`. A browser ignores the first of each. */
export function isRepaired(item: Item, lowered: readonly Item[]): boolean {
  const pixelsIn = (text: string): number[] =>
    Array.from(text.matchAll(/-?[\d.]+(?=px)/gi), ([number]) => Number(number));
  const after = lowered.flatMap(declarationsOf).flatMap(({ value }) => pixelsIn(value));
  return declarationsOf(item).some(({ property, value }) => {
    if (TAKES_INTEGERS.test(property)) return /\d[.e]\d/.test(value) && !value.includes('(');
    const bare = (value.match(BARE_NUMBERS) ?? []).map(Number);
    return bare.some((one) => one !== 0 && after.includes(one) && !pixelsIn(value).includes(one));
  });
}

/**
 * True for `.a::-moz-focus-inner, .b`: most browsers drop that whole rule, but a minifier splits the
 * list, and `.b` would come to life. Also true for `:-webkit-any()`, which it may turn into `:is()`.
 */
export function hasUnknownPseudo(selectors: readonly Selector[]): boolean {
  const isOdd = (part: Part): boolean => part.kind === 'pseudo' && !isStandardPseudo(part.name);
  return selectors.some((one) => allParts(one).some(isOdd) || isUnknown(specificityOf(one)));
}

function longhandsOf({ property }: Declaration, properties: Properties): readonly string[] {
  const longhands = properties.maySet(property);
  return longhands.length > 0 ? longhands : [property];
}
