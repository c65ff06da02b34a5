import { escapeIdentifier } from './identifiers';
import type { Part, Pseudo, Selector } from './selector';

/** These came before the double colon, and every browser still takes them with one. */
export const LEGACY_PSEUDO_ELEMENTS = /^(before|after|first-line|first-letter)$/;

export function printSelector(selector: Selector, isCompact = false): string {
  return selector
    .map(({ combinator, parts }, i) => {
      const isSpaced = !isCompact && combinator.trim() !== '';
      const joint = isSpaced ? `${i > 0 ? ' ' : ''}${combinator} ` : combinator;
      return joint + printParts(parts, isCompact);
    })
    .join('');
}

export function printSelectors(selectors: readonly Selector[], isCompact = false): string {
  return selectors
    .map((selector) => printSelector(selector, isCompact))
    .join(isCompact ? ',' : ', ');
}

export function printParts(parts: readonly Part[], isCompact = false): string {
  const needed = parts.filter((part) => !(isCompact && parts.length > 1 && isPlainStar(part)));
  return needed.map((part) => printPart(part, isCompact)).join('');
}

function isPlainStar(part: Part): boolean {
  return part.kind === 'universal' && part.text === '*';
}

function printPart(part: Part, isCompact: boolean): string {
  switch (part.kind) {
    case 'class':
      return `.${escapeIdentifier(part.name)}`;
    case 'id':
      return `#${escapeIdentifier(part.name)}`;
    case 'marker':
      return part.counts
        ? `.${escapeIdentifier(part.name)}`
        : `:where(.${escapeIdentifier(part.name)})`;
    case 'nesting':
      return '&';
    case 'pseudo':
      return printPseudo(part, isCompact);
    default:
      return part.text;
  }
}

function printPseudo({ name, isElement, argument, selectors }: Pseudo, isCompact: boolean): string {
  const colons = isElement && !(isCompact && LEGACY_PSEUDO_ELEMENTS.test(name)) ? '::' : ':';
  const inside = [argument, selectors && printSelectors(selectors, isCompact)].filter(
    (text) => text !== undefined,
  );
  return colons + escapeIdentifier(name) + (inside.length > 0 ? `(${inside.join(' of ')})` : '');
}
