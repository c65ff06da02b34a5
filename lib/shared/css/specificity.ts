import { sum } from '../collections';
import { isKnownPseudo } from './pseudos';
import type { Part, Pseudo, Selector } from './selector';

/** Specificity is one number, with room enough between its three columns that none carries. */
const TAG = 1;
const CLASS = 2 ** 16;
const ID = 2 ** 32;

/** It may be below, equal to or above any other. Being `NaN`, it spreads to every sum and maximum. */
export const UNKNOWN_SPECIFICITY = NaN;

/** The pseudos with arguments that all browsers count alike. They differ on `:-moz-any()` and its kin. */
const KNOWN_FUNCTIONS =
  /^(is|not|has|global|deep|nth-(last-)?(child|of-type)|lang|dir|state|host(-context)?|slotted|part|highlight|picker)$/;

/** https://www.w3.org/TR/selectors-4/#specificity-rules */
export function specificityOf(selector: Selector): number {
  return sum(selector, (compound) => sum(compound.parts, specificityOfPart));
}

export function specificityOfPart(part: Part): number {
  switch (part.kind) {
    case 'id':
      return ID;
    case 'tag':
      return TAG;
    case 'marker':
      return part.counts ? CLASS : 0;
    case 'universal':
      return 0;
    case 'pseudo': {
      if (part.name === 'where') return 0;
      if (!hasKnownSpecificity(part)) return UNKNOWN_SPECIFICITY;
      const inner = Math.max(0, ...(part.selectors ?? []).map(specificityOf));
      if (/^(is|not|has|global|deep)$/.test(part.name)) return inner;
      return (part.isElement ? TAG : CLASS) + inner;
    }
    default:
      return CLASS;
  }
}

export function isUnknown(specificity: number): boolean {
  return Number.isNaN(specificity);
}

function hasKnownSpecificity({ name, argument, selectors }: Pseudo): boolean {
  return argument === undefined && !selectors ? isKnownPseudo(name) : KNOWN_FUNCTIONS.test(name);
}
