import { unique } from '../../shared/collections';
import type { Part, Selector } from '../../shared/css/selector';
import { specificityOfPart } from '../../shared/css/specificity';
import { isPortable } from './portable-selectors';

/** Bounds the sums over a selector with many doubtful lists. The extremes are always among those kept. */
const MOST_SPECIFICITIES = 64;

/** Every specificity that a selector may have: `:is()` leaves out the selectors that a browser refuses. */
export function possibleSpecificities(selector: Selector): number[] {
  const parts = selector.flatMap((compound) => compound.parts);
  return parts
    .map(possibleForPart)
    .reduce((sums, own) => thinned(sums.flatMap((sum) => own.map((one) => sum + one))), [0]);
}

function possibleForPart(part: Part): number[] {
  const whole = specificityOfPart(part);
  if (part.kind !== 'pseudo' || !part.selectors || whole === 0 || part.name.endsWith('-any'))
    return [whole];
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
