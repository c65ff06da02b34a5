import type { Span } from '../shared/diagnostics/source-file';
import type { Pattern } from '../shared/pattern';
import { decodeReferences } from './character-references';
import type { AttributeValue } from './template/syntax/tree';

/** One place in a template or script that puts classes on an element. */
export interface ClassList {
  /** The names that are written out whole, and so can be renamed. */
  words: readonly ClassWord[];
  /** Names that are put together at run time, or handed to a helper. */
  built: readonly Pattern[];
  /** Whether some part can't be read, and may hold any class. */
  isOpen: boolean;
  /** Where those parts may get their classes from. */
  inputs?: readonly Input[];
  /** How to add a class to it. */
  insertion?: Insertion;
  /** The whole attribute and the space before it, if it holds nothing but `words`. */
  attribute?: Span;
  /** The attribute's value, if it has a mustache. */
  value?: AttributeValue;
}

/** Where a value that is not written in place may come from. */
export type Input =
  /** A word that it leads to in the same template, as through `{{#let}}`. */
  | { kind: 'text'; text: Pattern }
  /** `@kind` */
  | { kind: 'argument'; name: string }
  /** `this.kind` */
  | { kind: 'property'; name: string }
  /** A helper, a name of the module around a template tag, or a component that yields the value. */
  | { kind: 'name'; name: string }
  | { kind: 'unknown' };

export interface ClassWord extends Span {
  name: string;
  /**
   * The conditions that it stands under, outermost first: `''` for none, `'0t'` when the first
   * holds, `'0f1t'` when that one fails and the next holds. A word is on the element whenever a
   * word whose branch starts with its own is.
   */
  branch: string;
  /** It is an attribute's whole value, without quotes. */
  isBare?: boolean;
}

/** Added classes go at `at`, between `before` and `after`. `opening` is what `after` closes. */
export interface Insertion {
  at: number;
  before: string;
  after: string;
  opening?: { at: number; text: string };
  /** Where a call of `concat` has to open instead, under the name that it has in this app. */
  joinsFrom?: number;
}

/** A call of `scopedClass`, which is replaced with a string. */
export interface ScopedClassCall extends Span {
  names: string[];
}

/** The words of a text that starts at `offset` in its file. Markup may have character references. */
export function wordsAt(text: string, offset: number, branch = '', isMarkup = false): ClassWord[] {
  if (isMarkup && text.includes('&')) {
    const spaced = decodeReferences(text, (decoded, written) =>
      splitClasses(decoded).length > 0 ? written : ' '.repeat(written.length),
    );
    const words = wordsAt(spaced, offset, branch);
    return words.map((word) => ({ ...word, name: decodeReferences(word.name) }));
  }
  let end = 0;
  return splitClasses(text).map((name) => {
    const start = text.indexOf(name, end);
    end = start + name.length;
    return { name, start: offset + start, end: offset + end, branch };
  });
}

export function splitClasses(text: string): string[] {
  return text.match(/[^ \t\n\r\f]+/g) ?? [];
}

/** `ul > li.row:not(.done)` → `row`, `done` */
export function classesInSelector(selector: string): string[] {
  return selector.replace(/\[.*?\]/g, '').match(/(?<=\.)-?[a-z_][\w-]*/gi) ?? [];
}

export function hasClasses({ words, built, isOpen }: ClassList): boolean {
  return isOpen || words.length + built.length > 0;
}
