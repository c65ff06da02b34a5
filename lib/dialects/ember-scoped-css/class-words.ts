import { wordsAt, type ClassList, type ClassWord } from '../../parse/class-list';
import {
  partsOf,
  type CallParts,
  type Expression,
  type Mustache,
  type SubExpression,
} from '../../parse/template/syntax/tree';
import { runsOf, sum } from '../../shared/collections';
import type { SourceFile, Span } from '../../shared/diagnostics/source-file';
import type { Version } from './versions';

/** What a version of ember-scoped-css renames in a `class` attribute. */
export interface Renamed {
  /** Those of the attribute's words that it renames. */
  words: ClassWord[];
  /** The other text that it renames, such as a helper's argument, which may not come out as a whole class. */
  texts: RenamedText[];
  /** The strings that it renames in conditions, which breaks those. */
  inConditions: ClassWord[];
}

export interface RenamedText extends Span {
  /** What stands there once each class has its new name. */
  spell(rename: (name: string) => string): string;
  /** Its class, if the template may join more text to that. */
  glued?: string;
}

type Value = Expression | Mustache;
/** The mark only keeps TypeScript from ruling out every call once one has been tested for. */
type Called = (SubExpression | Mustache) & { isTested: true };

/**
 * Finds the classes of the stylesheet in a `class` attribute, as the package does.
 *
 *     class="a {{if @on 'b'}} {{pick 'c'}}"   →   the words a and b, and before 3.4, the text c
 */
export function renamedInClass(
  { words, value }: ClassList,
  isLocal: (name: string) => boolean,
  { text }: SourceFile,
  version: Version,
): Renamed {
  if (!value)
    return { words: words.filter(({ name }) => isLocal(name)), texts: [], inConditions: [] };
  const found: ClassWord[] = [];
  const inConditions: ClassWord[] = [];
  const texts: RenamedText[] = [];
  const wordsIn = ({ start, end }: Span, isMarkup = false): ClassWord[] =>
    wordsAt(text.slice(start, end), start, '', isMarkup).filter(({ name }) => isLocal(name));
  const inLiteral = ({ start, end }: Span): ClassWord[] =>
    wordsIn({ start: start + 1, end: end - 1 });

  const givenToHelpers: ClassWord[] = [];
  function everyString(node: Value, into: ClassWord[]): void {
    if (node.type === 'StringLiteral') into.push(...inLiteral(node));
    if (!('params' in node) || /^scoped(-c|C)lass$/.test(helperOf(node))) return;
    const isOpaque = !isChoice(node) && !isConcat(node) && into === found;
    for (const part of partsOf(node) as Value[]) {
      if (isChoice(node) && part === node.params[0]) everyString(part, inConditions);
      else everyString(part, isOpaque ? givenToHelpers : into);
    }
  }

  function resultOf(node: Value): void {
    if (node.type === 'StringLiteral') found.push(...inLiteral(node));
    else if (isChoice(node)) node.params.slice(1).forEach(resultOf);
    else if (isConcat(node)) joined(node.params, node);
  }

  /** Parts that touch make one class together, if all of them are known. */
  function joined(parts: readonly Value[], { start, end }: Span): void {
    if (parts.slice(1).every((part, i) => isSpaced(parts[i]!, part)))
      return parts.forEach(resultOf);
    if (conditionsIn(parts) > (version.conditionsInConcat ? 2 : 0)) return;
    const spell: RenamedText['spell'] = (rename) => spelled('', parts, text, rename);
    if (spell((name) => (isLocal(name) ? '' : name)) !== spell((name) => name))
      texts.push({
        start,
        end,
        spell: (rename) => spell((name) => (isLocal(name) ? rename(name) : name)),
      });
  }

  let at = value.start;
  for (const mustache of value.mustaches) {
    found.push(...wordsIn({ start: at, end: mustache.start }, true));
    at = mustache.end;
    if (!version.knownHelpers) {
      if (value.isQuoted) everyString(mustache, found);
    } else if (!isConcat(mustache)) {
      resultOf(mustache);
    } else {
      // Here only strings that follow one another are joined, and only inside one call.
      const visit = (call: CallParts): void => {
        for (const { values } of runsOf(call.params, (one) => [
          one.type === 'StringLiteral' || one,
        ])) {
          const [first, last] = [values[0]!, values.at(-1)!];
          if (isConcat(first)) visit(first);
          else joined(values, { start: first.start, end: last.end });
        }
      };
      visit(mustache);
    }
  }
  found.push(...wordsIn({ start: at, end: value.end }, true));

  const starts = new Set([...found, ...givenToHelpers].map(({ start }) => start));
  const isWord = ({ start }: Span): boolean => words.some((word) => word.start === start);
  for (const word of [...found, ...givenToHelpers].filter((one) => !isWord(one))) {
    const { start, end, name } = word;
    const glued = found.includes(word) ? name : undefined;
    texts.push({ start, end, glued, spell: (rename) => rename(name) });
  }
  return {
    words: words.filter(({ start }) => starts.has(start)),
    texts,
    inConditions,
  };
}

/** `"a" (if @on "-b" "-c")` → `(if @on "a-b" "a-c")` */
function spelled(
  before: string,
  [first, ...rest]: readonly (Value | undefined)[],
  text: string,
  rename: (name: string) => string,
): string {
  const next = (parts: readonly (Value | undefined)[], start = before): string =>
    spelled(start, parts, text, rename);
  if (!first)
    return rest.length > 0
      ? next(rest)
      : `"${before.replace(/\S+/g, rename).replaceAll('"', '\\"')}"`;
  if (first.type === 'StringLiteral') return next(rest, before + first.value);
  const { params } = first as CallParts;
  if (isConcat(first)) return next([...params, ...rest]);
  const [condition, whenTrue, whenFalse] = params;
  const test = text.slice(condition!.start, condition!.end);
  return `(${helperOf(first)} ${test} ${next([whenTrue, ...rest])} ${next([whenFalse, ...rest])})`;
}

/** How many conditions decide these values. Infinite, if one of them comes from elsewhere. */
function conditionsIn(values: readonly Value[]): number {
  return sum(values, (value) => {
    if (value.type === 'StringLiteral') return 0;
    if (isChoice(value)) return 1 + conditionsIn(value.params.slice(1));
    return isConcat(value) ? conditionsIn(value.params) : Infinity;
  });
}

function isSpaced(before: Value, after: Value): boolean {
  return (
    (before.type === 'StringLiteral' && /\s$/.test(before.value)) ||
    (after.type === 'StringLiteral' && /^\s/.test(after.value))
  );
}

function isChoice(value: Value): value is Called {
  return /^(if|unless)$/.test(helperOf(value)) && (value as CallParts).params.length > 0;
}

function isConcat(value: Value): value is Called {
  return helperOf(value) === 'concat';
}

function helperOf(value: Value): string {
  const path = 'params' in value ? value.path : undefined;
  return path?.type === 'PathExpression' && path.tail.length === 0 ? path.head : '';
}
