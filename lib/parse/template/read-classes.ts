import { flatMap, NONE, trimmed } from '../../shared/collections';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { dasherize } from '../../shared/names';
import type { Pattern } from '../../shared/pattern';
import type { ClassList, Insertion } from '../class-list';
import { inputsOfUnknowns } from './inputs';
import { freeName, type Scope } from './scope';
import { patternsOf, splitWords, type Unknown } from './split-words';
import type { AttributeValue, AttrNode, Expression, HashPair, Mustache } from './syntax/tree';
import { readAttributeValue, readExpression, type TextValue } from './text-value';

/** The classes of a tag that has no `class` attribute. One would go at `offset`. */
export function noClasses(offset: number, quote: string): ClassList {
  return inserting({ at: offset, before: quote === '"' ? ' class="' : " class='", after: quote });
}

/** `<p class="…">` */
export function readClassAttribute(
  attribute: AttrNode,
  scope: Scope,
  source: SourceFile,
): ClassList {
  const { name, value, end } = attribute;
  if (!value) return inserting({ at: end, before: '="', after: '"' });

  const [only] = name === '@classNames' && !value.isQuoted ? value.mustaches : [];
  const isList = !!only && mayBeList(only, scope);
  const list = read(readAttributeValue(value, scope, source, isList), scope, source);
  list.insertion = isList ? insertionIntoList(only, scope) : insertionInto(value);
  if (value.mustaches.length > 0) list.value = value;
  if (value.mustaches.length === 0) {
    let { start } = attribute;
    const isSpaceSpare = /[\s>]/.test(source.text[end]!);
    while (isSpaceSpare && /\s/.test(source.text[start - 1]!)) start--;
    // An argument that is left out is not the same as an empty one.
    if (!name.startsWith('@')) list.attribute = { start, end };
    if (!value.isQuoted) for (const word of list.words) word.isBare = true;
    // In `class=a&#32;b`, no word can be put in quotes of its own.
    if (!value.isQuoted && list.words.some((word) => word.start > value.start || word.end < end))
      return { ...list, words: NONE, built: list.words.map((word) => [word.name]) };
  }
  return list;
}

/** `{{my-button class="…"}}` */
export function readClassArgument(
  { key, value }: HashPair,
  scope: Scope,
  source: SourceFile,
): ClassList {
  if (key === 'classNames' && mayBeList(value, scope)) {
    const list = read(readExpression(value, scope, source, true), scope, source);
    return { ...list, insertion: insertionIntoList(value, scope) };
  }
  const { start, end } = value;
  return {
    ...read(readExpression(value, scope, source), scope, source),
    insertion:
      value.type === 'StringLiteral'
        ? { at: end - 1, before: ' ', after: '' }
        : { joinsFrom: start, at: end, before: ' " ', after: '")' },
  };
}

export function insertionInto({ start, end, isQuoted }: AttributeValue): Insertion {
  return isQuoted
    ? { at: end, before: ' ', after: '' }
    : { opening: { at: start, text: '"' }, at: end, before: ' ', after: '"' };
}

/** `classNames=(array "a" "b")`, also under a condition. */
function mayBeList(value: Expression | Mustache, scope: Scope): boolean {
  if (!('params' in value)) return false;
  return (
    freeName(value.path, scope) === 'array' || value.params.some((one) => mayBeList(one, scope))
  );
}

function insertionIntoList(value: Expression | Mustache, scope: Scope): Insertion | undefined {
  if (!('params' in value) || freeName(value.path, scope) !== 'array') return undefined;
  return { at: (value.params.at(-1) ?? value.path).end, before: ' "', after: '"' };
}

function inserting(insertion: Insertion): ClassList {
  return { words: NONE, built: NONE, isOpen: false, inputs: NONE, insertion };
}

function read(value: TextValue, scope: Scope, source: SourceFile): ClassList {
  const words = splitWords(value);
  const { whole, built, unknowns } = words;
  const patterns = [
    ...built,
    ...flatMap(unknowns, (unknown) => literalsIn(unknown, scope, source)),
  ];
  return {
    words: trimmed(whole),
    built: patterns.length > 0 ? patterns : NONE,
    isOpen: unknowns.length > 0,
    inputs: unknowns.length > 0 ? inputsOfUnknowns(words, scope, source) : NONE,
    insertion: undefined,
    attribute: undefined,
  };
}

/** The names that a helper such as `{{cn "a" b=@b}}` may hand back. */
function literalsIn({ expression }: Unknown, scope: Scope, source: SourceFile): Pattern[] {
  if (!('params' in expression) || freeName(expression.path, scope) === 'scoped-class') return [];
  const { params, pairs } = expression;
  const inner = [...params, ...pairs.map((pair) => pair.value)].flatMap((argument) => {
    const words = splitWords(readExpression(argument, scope, source));
    const nested = flatMap(words.unknowns, (unknown) => literalsIn(unknown, scope, source));
    return [...patternsOf(words), ...nested];
  });
  return [...inner, ...flatMap(pairs, ({ key }) => [[key], [dasherize(key)]])];
}
