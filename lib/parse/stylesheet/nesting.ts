import { sum } from '../../shared/collections';
import {
  allParts,
  compoundOf,
  isPseudoElement,
  joinParts,
  keyOf,
  pseudoClass,
  type Compound,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import { isUnknown, specificityOf } from '../../shared/css/specificity';
import { Refusal } from '../../shared/diagnostics/diagnostic';

/** Each level of nesting can multiply a selector's length. Real ones stay in the hundreds. */
const MOST_PARTS = 20_000;

/**
 * Spells out a nested selector under its parent rule's list, with the same matches and specificity.
 * https://www.w3.org/TR/css-nesting-1/#nest-selector
 *
 *     .a, .b { &:hover {} }   →   .a:hover, .b:hover
 *     .a, #b { &:hover {} }   →   :is(.a, #b):hover
 */
export function resolveNesting(selector: Selector, parents: readonly Selector[]): Selector[] {
  const anchored = withAmpersand(selector);
  const uses = countAmpersands(anchored);
  const size = uses * sum(parents, (parent) => allParts(parent).length + selector.length);
  if (size > MOST_PARTS) {
    throw new Refusal(
      `Once its nesting is flattened, this selector has over ${MOST_PARTS} parts.`,
      'Nest less deeply, or give these elements a class.',
    );
  }

  if (parents.length === 1 || uses > 1 || !anchored.some(hasAmpersand))
    return [substitute(anchored, parents)];
  const under = (parent: Selector): Selector => substitute(anchored, [parent]);
  const unknown = parents.filter((parent) => isUnknown(specificityOf(parent)));
  if (unknown.length === 0 && new Set(parents.map(specificityOf)).size === 1)
    return parents.map(under);
  // A browser that refuses a parent drops the whole rule, where `:is()` alone would forgive it.
  return [substitute(anchored, parents), ...unknown.map(under)];
}

export function countAmpersands(selector: Selector): number {
  return allParts(selector).filter((part) => part.kind === 'nesting').length;
}

function withAmpersand(selector: Selector): Selector {
  const [first, ...rest] = selector as [Compound, ...Compound[]];
  if (first.combinator === '' && countAmpersands(selector) > 0) return selector;
  const joined = { ...first, combinator: first.combinator || ' ' };
  return [compoundOf([{ kind: 'nesting' }]), joined, ...rest];
}

function hasAmpersand({ parts }: Compound): boolean {
  return parts.some((part) => part.kind === 'nesting');
}

function substitute(selector: Selector, parents: readonly Selector[]): Selector {
  const [only] = parents.length === 1 ? parents : [];
  // `&` can't stand for a pseudo-element, and neither can `:is()`.
  const plain = only && !keyOf(only).parts.some(isPseudoElement) ? only : undefined;

  return selector.flatMap(({ combinator, parts }, i): Compound[] => {
    let leading: Compound[] | undefined;
    const replaced = parts.flatMap((part): Part | Part[] => {
      if (part.kind === 'pseudo' && part.selectors) {
        if (part.name === 'global' && part.selectors.some(countAmpersands)) {
          throw new Refusal(
            '`&` inside `:global()` would make the parent rule global too.',
            'Move it outside, as in `:global(.dark) &`.',
          );
        }
        return { ...part, selectors: part.selectors.map((inner) => substitute(inner, parents)) };
      }
      if (part.kind !== 'nesting') return part;
      if (plain?.length === 1) return plain[0]!.parts;
      // Only at the very start does a complex parent mean the same without `:is()`.
      if (!plain || leading || i > 0 || combinator) return pseudoClass('is', [...parents]);
      leading = plain.slice(0, -1);
      return keyOf(plain).parts;
    });
    const joint = leading ? keyOf(plain!).combinator : combinator;
    return [...(leading ?? []), compoundOf(joinParts(replaced), joint)];
  });
}
