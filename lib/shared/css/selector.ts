import { wordSet } from '../collections';
import { withoutVendor } from './identifiers';
import { isKnownPseudo } from './pseudos';

/** `.a > b:hover`: its compounds, left to right. The last is the key, which gets the styles. */
export type Selector = Compound[];

export interface Compound {
  /** What stands before it. Empty on the first, unless the selector is relative. */
  combinator: string;
  parts: Part[];
}

export type Part =
  | ClassPart
  | Marker
  | Pseudo
  | Attribute
  | { kind: 'tag'; name: string; text: string }
  | { kind: 'id'; name: string }
  | { kind: 'universal'; text: string }
  /** `&`: the parent rule, or, once nesting is resolved, the component's root. */
  | { kind: 'nesting' };

export interface ClassPart {
  kind: 'class';
  name: string;
  /** Set by scoping on a renamed class. Only the build puts such a class on elements. */
  isLocal?: boolean;
  /** Set by scoping on a class that keeps its name, because code may use it at run time. */
  isDynamic?: boolean;
  /** Set on a marker with a fixed name. Like any, it is on the page only while its sheet's units are. */
  isMarker?: boolean;
}

/** `:where(.name)`, which scoping adds to tie a compound to one template at no specificity. */
export interface Marker {
  kind: 'marker';
  name: string;
  /** What carries it: the template's own elements, or whatever may get a dynamic class. */
  on: 'elements' | 'dynamic';
  /** The one template of its file that it is for. */
  section?: number;
  /** Printed as a plain class, with that specificity. */
  counts?: boolean;
}

export interface Pseudo {
  kind: 'pseudo';
  /** In lower case, without colons. */
  name: string;
  isElement: boolean;
  /** What stands in the parentheses, before any selectors: `2n + 1`, `en`. */
  argument?: string;
  selectors?: Selector[];
}

export interface Attribute {
  kind: 'attribute';
  name: string;
  operator?: string;
  value?: string;
  text: string;
  /** Set on a marker that is an attribute. */
  isMarker?: boolean;
  /** Set on `[class="a b"]` if its classes are still to be renamed. */
  isLocal?: boolean;
}

/** Pseudo-elements that are certainly different boxes. The rest may be aliases of one another. */
const DISTINCT_BOXES = wordSet('before after marker selection first-line first-letter backdrop');

export function keyOf(selector: Selector): Compound {
  return selector.at(-1)!;
}

export function localClass(name: string): ClassPart {
  return { kind: 'class', name, isLocal: true };
}

export function pseudoClass(name: string, selectors?: Selector[]): Pseudo {
  return { kind: 'pseudo', name, isElement: false, selectors };
}

export function compoundOf(parts: Part[], combinator = ''): Compound {
  return { combinator, parts };
}

export function isLocalClass(part: Part): part is ClassPart & { isLocal: true } {
  return part.kind === 'class' && part.isLocal === true;
}

export function isPseudoElement(part: Part): part is Pseudo & { isElement: true } {
  return part.kind === 'pseudo' && part.isElement;
}

/** `:is()` and its kin, which match when one of their selectors does. */
export function isAnyOf(part: Part): part is Pseudo & { selectors: Selector[]; argument: never } {
  return (
    part.kind === 'pseudo' && !!part.selectors && /^(is|where|matches|-\w+-any)$/.test(part.name)
  );
}

/**
 * Combines a value for each class that a selector can't match without.
 *
 *     .a :is(.b, .c):not(.d)   →   all([a, any([all([b]), all([c])])])
 */
export function foldNeeded<T>(
  selector: Selector,
  ofClass: (name: string) => T,
  all: (values: T[]) => T,
  any: (values: T[]) => T,
): T {
  const values: T[] = [];
  for (const part of selector.flatMap(({ parts }) => parts)) {
    if (part.kind === 'class') values.push(ofClass(part.name));
    else if (part.kind === 'pseudo' && part.selectors && (part.name === 'has' || isAnyOf(part)))
      values.push(any(part.selectors.map((one) => foldNeeded(one, ofClass, all, any))));
  }
  return all(values);
}

/** Every compound, those inside `:is()`, `:not()` and the like included. */
export function allCompounds(selector: Selector, found: Compound[] = []): Compound[] {
  for (const compound of selector) {
    found.push(compound);
    for (const part of compound.parts) {
      if (part.kind === 'pseudo') part.selectors?.forEach((inner) => allCompounds(inner, found));
    }
  }
  return found;
}

export function allParts(selector: Selector): Part[] {
  const found: Part[] = [];
  for (const { parts } of allCompounds(selector)) for (const part of parts) found.push(part);
  return found;
}

/** Visits each part, at any depth. Unlike `allParts`, it makes no list. */
export function eachPart(selector: Selector, visit: (part: Part) => void): void {
  for (const { parts } of selector) {
    for (const part of parts) {
      visit(part);
      if (part.kind === 'pseudo') part.selectors?.forEach((inner) => eachPart(inner, visit));
    }
  }
}

/** A copy with each part, at any depth, replaced. */
export function mapParts(selector: Selector, replace: (part: Part) => Part): Selector {
  return selector.map(({ combinator, parts }) => ({
    combinator,
    parts: parts.map((part) =>
      replace(
        part.kind === 'pseudo' && part.selectors
          ? { ...part, selectors: part.selectors.map((inner) => mapParts(inner, replace)) }
          : part,
      ),
    ),
  }));
}

/** Joins parts into one valid compound: a type selector can stand only first, and only once. */
export function joinParts(parts: readonly Part[]): Part[] {
  const [tag, ...otherTags] = parts.filter((part) => part.kind === 'tag');
  const rest = parts.filter((part) => part.kind !== 'tag' && part.kind !== 'universal');
  const head = tag ?? parts.find((part) => part.kind === 'universal');
  const wrapped = otherTags.map((other) => pseudoClass('is', [[compoundOf([other])]]));
  return [...(head ? [head] : []), ...wrapped, ...rest];
}

/** The pseudo-element that a selector styles, or `''` for the element itself. */
export function boxOf(selector: Selector): string {
  const name = keyOf(selector).parts.findLast(isPseudoElement)?.name;
  if (name === undefined || stylesOtherElement(selector)) return '';
  return DISTINCT_BOXES.has(name) ? name : 'other';
}

/** As `boxOf`, but `::-moz-selection` is `::selection`, and one that we don't know may be any. */
export function possibleBoxesOf(selector: Selector): string[] {
  const box = boxOf(selector);
  if (box !== 'other') return [box];
  const { name } = keyOf(selector).parts.findLast(isPseudoElement)!;
  if (DISTINCT_BOXES.has(withoutVendor(name))) return [withoutVendor(name)];
  return isKnownPseudo(name) ? [box] : [box, ...DISTINCT_BOXES];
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

/** `:global()` or `:deep()`, whose selectors are not scoped. */
export function isEscape(part: Part): part is Pseudo & { selectors: Selector[]; argument: never } {
  return part.kind === 'pseudo' && !!part.selectors && /^(global|deep)$/.test(part.name);
}

/**
 * Puts a selector in the place of some parts, as if its text stood there.
 *
 *     .a:local(.b > .c):hover   →   .a.b > .c:hover
 */
export function spliced(
  selector: Selector,
  insideOf: (part: Part) => Selector | undefined,
): Selector {
  const result: Selector = [];
  for (const { combinator, parts } of selector) {
    result.push(compoundOf([], combinator));
    for (const inner of parts.flatMap((part) => insideOf(part) ?? compoundOf([part]))) {
      const last = result.at(-1)!;
      if (inner.combinator && last.parts.length > 0) result.push({ ...inner });
      else
        result[result.length - 1] = compoundOf(
          joinParts([...last.parts, ...inner.parts]),
          inner.combinator || last.combinator,
        );
    }
  }
  return result;
}
