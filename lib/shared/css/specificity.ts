import { sum } from '../collections';
import type { Part, Selector } from './selector';

/** Specificity is one number, with room enough between its three columns that none carries. */
const TAG = 1;
const CLASS = 2 ** 16;
const ID = 2 ** 32;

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
      // The prefixed forerunners of `:is()` count as one class, whatever they hold.
      if (part.name.endsWith('-any')) return CLASS;
      const inner = Math.max(0, ...(part.selectors ?? []).map(specificityOf));
      if (/^(is|not|has|matches|global|deep)$/.test(part.name)) return inner;
      return (part.isElement ? TAG : CLASS) + inner;
    }
    default:
      return CLASS;
  }
}
