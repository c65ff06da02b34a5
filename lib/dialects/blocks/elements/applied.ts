import { closure } from '../../../shared/collections';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import type { Span } from '../../../shared/diagnostics/source-file';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import { allStyles, lookUp, type Block, type Style, type StylePath } from '../block';

/** Something that is decided at run time. Tests with the same `choice` exclude one another. */
export interface Test {
  choice: number;
  /** The expression, in the language of the file. */
  code: string;
  /** Its truth, or the value of a state. */
  outcome: boolean | string;
}

/** A style that an element gets, when all of some tests come out so. */
export interface Applied {
  /** The block that it was named through. */
  block: Block;
  path: StylePath;
  when: readonly Test[];
  offset: number;
}

/** One element's styles, whatever language named them. */
export interface StyledElement {
  name: string;
  file: string;
  offset: number;
  applied: Applied[];
  /** The states that were named with no class or root of their block. */
  orphans: Applied[];
  /** Where its template mentions its classes. */
  mentioned?: MentionedClass[];
}

export interface MentionedClass extends Span {
  block: Block;
  /** The class with its dot. */
  owner: string;
}

export function canCoincide(a: Pick<Applied, 'when'>, b: Pick<Applied, 'when'>): boolean {
  return a.when.every((one) =>
    b.when.every((other) => one.choice !== other.choice || one.outcome === other.outcome),
  );
}

/** Each level's style, and all that those compose. */
export function stylesOf({ block, path }: Applied): Style[] {
  return [...closure(lookUp(block, path).reverse(), (style) => style.composes)];
}

/** The declared forms of a state: with no value, and with each of its values. */
export function formsOf(block: Block, owner: string, state: string): (string | undefined)[] {
  return [
    ...new Set(
      allStyles(block)
        .filter((style) => style.owner === owner && style.state === state)
        .map(({ value }) => value),
    ),
  ];
}

export function unknown(
  what: string,
  name: string,
  block: Block,
  known: readonly string[],
): Refusal {
  return new Refusal(
    `The block ${block.name} has no ${what} \`${name}\`.`,
    didYouMean(name, known, `Add a rule for it to ${block.file}.`),
  );
}
