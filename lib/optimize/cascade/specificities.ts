import { flatMap, unique } from '../../shared/collections';
import { isKnownCondition, type Condition } from '../../shared/css/items';
import type { Part, Selector } from '../../shared/css/selector';
import { isUnknown, specificityOfPart, UNKNOWN_SPECIFICITY } from '../../shared/css/specificity';
import { isPortable } from './portable-selectors';

/** Limits the work on a selector with many `:is()` lists. The extremes are always kept. */
const MOST_SPECIFICITIES = 64;

/**
 * Every specificity that a selector may have, since `:is()` ignores what a browser refuses.
 * https://www.w3.org/TR/selectors-4/#forgiving-selector
 *
 *     :is(.a, #b:new-thing)   →   (0,1,0) in an old browser, (1,1,0) in a new one
 */
export function possibleSpecificities(selector: Selector): number[] {
  const parts = flatMap(selector, (compound) => compound.parts);
  return parts
    .map(possibleForPart)
    .reduce((sums, own) => thinned(flatMap(sums, (sum) => own.map((one) => sum + one))), [0]);
}

/** Under an at-rule that we don't know, a selector's own specificities may count for nothing. */
export function specificitiesUnder(
  conditions: readonly Condition[],
  own: readonly number[],
): readonly number[] {
  return conditions.every(isKnownCondition) ? own : [UNKNOWN_SPECIFICITY];
}

function possibleForPart(part: Part): number[] {
  const whole = specificityOfPart(part);
  if (part.kind !== 'pseudo' || !part.selectors || whole === 0 || isUnknown(whole)) return [whole];
  const base = specificityOfPart({ ...part, selectors: [] });
  const possible = part.selectors.map((inner) => {
    const own = possibleSpecificities(inner);
    return part.name === 'is' && !isPortable(inner, false) ? [0, ...own] : own;
  });
  const least = Math.max(...possible.map((own) => Math.min(...own)));
  return thinned(possible.flat().filter((one) => one >= least)).map((one) => base + one);
}

function thinned(values: readonly number[]): number[] {
  const sorted = unique(values).sort((a, b) => a - b);
  return sorted.toSpliced(1, Math.max(0, sorted.length - MOST_SPECIFICITIES));
}
