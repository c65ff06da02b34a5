import { wordsAt, type ClassWord } from '../../../parse/class-list';
import { parseTemplate } from '../../../parse/template/syntax/parse';
import {
  partsOf,
  type AttributeValue,
  type Call,
  type Element,
  type Expression,
  type Mustache,
  type Statement,
} from '../../../parse/template/syntax/tree';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';

/** An element, a `link-to` or a `style-of`, with the attributes that may name styles. */
export interface Use extends Span {
  kind: 'element' | 'link-to' | 'style-of';
  /** Its tag or helper name. */
  name: string;
  /** Where that name ends. */
  nameEnd: number;
  attributes: UseAttribute[];
}

export interface UseAttribute extends Span {
  /** `class`, `block:class`, `state:cols.tight` */
  name: string;
  /** Absent when it has no value. */
  value?: Piece[];
  /** Where its name starts. The span starts with the space before. */
  offset: number;
}

/** `code` is the text of an expression, ready to be an argument. */
export type Piece =
  | { kind: 'text'; text: string; words: ClassWord[] }
  | { kind: 'constant'; isOn: boolean }
  | { kind: 'value'; code: string }
  | { kind: 'choice'; code: string; whenTrue?: string; whenFalse?: string; words: ClassWord[] };

/** Reads a block's template for its uses of styles, in source order. */
export function readUses(
  source: SourceFile,
  sections: readonly Span[],
  parse = parseTemplate,
): Use[] {
  const uses: Use[] = [];
  const visit = (node: Statement | Expression): void => {
    if ('params' in node) uses.push(...readCall(node, source));
    else if ('tag' in node && !node.tag.startsWith(':')) uses.push(readElement(node, source));
    partsOf(node).forEach(visit);
  };
  for (const section of sections) {
    const template = parse(source, section);
    if (!('code' in template)) template.forEach(visit);
  }
  return uses;
}

function readElement({ tag, attributes: all, start, end }: Element, source: SourceFile): Use {
  const attributes = all
    .filter(({ name }) => name === 'class' || /^[^@]+:/.test(name))
    .map((one) => attributeAt(one.name, one, source, one.value && piecesOf(one.value, source)));
  return { kind: 'element', name: tag, nameEnd: start + 1 + tag.length, attributes, start, end };
}

function readCall(node: Call, source: SourceFile): Use[] {
  const name = nameOf(node);
  if (name !== 'link-to' && name !== 'style-of') return [];
  const { path, params, pairs } = node;
  const named = pairs
    .filter(({ key }) => name === 'style-of' || /^(\w*[cC]lass$|.+:)/.test(key))
    .map((pair) => attributeAt(pair.key, pair, source, [pieceOf(pair.value, source)]));
  const positional = (name === 'style-of' ? params : []).map((param) =>
    attributeAt(codeOf(param, source), param, source),
  );
  const { start, end: nameEnd } = path;
  const { end } = pairs.at(-1) ?? params.at(-1) ?? path;
  return [{ kind: name, name, nameEnd, attributes: [...positional, ...named], start, end }];
}

function attributeAt(
  name: string,
  { start: offset, end }: Span,
  source: SourceFile,
  value?: Piece[],
): UseAttribute {
  let start = offset;
  while (/\s/.test(source.text[start - 1]!)) start--;
  return { name, value, offset, start, end };
}

function piecesOf({ start, end, mustaches }: AttributeValue, source: SourceFile): Piece[] {
  const textBefore = (i: number): Piece[] => {
    const offset = mustaches[i - 1]?.end ?? start;
    const text = source.text.slice(offset, mustaches[i]?.start ?? end);
    return text === '' ? [] : [textAt(text, offset)];
  };
  if (mustaches.length === 0) return [textAt(source.text.slice(start, end), start)];
  return [
    ...textBefore(0),
    ...mustaches.flatMap((one, i) => [pieceOf(one, source), ...textBefore(i + 1)]),
  ];
}

function pieceOf(node: Expression | Mustache, source: SourceFile): Piece {
  if (node.type === 'PathExpression') return { kind: 'value', code: codeOf(node, source) };
  if ('value' in node) {
    const { value } = node;
    const isText = typeof value === 'string' || typeof value === 'number';
    return isText
      ? textAt(String(value), node.start + 1)
      : { kind: 'constant', isOn: value === true };
  }

  const { path, params, pairs } = node;
  const [test, ...branches] = params;
  const texts = branches.flatMap((branch) => (branch.type === 'StringLiteral' ? branch.value : []));
  if (
    /^style-(if|unless)$/.test(nameOf(node)) &&
    test &&
    texts.length === branches.length &&
    [1, 2].includes(texts.length)
  ) {
    const [whenTrue, whenFalse] = nameOf(node) === 'style-if' ? texts : [texts[1], texts[0]];
    const words = texts.flatMap((text, i) => wordsAt(text, branches[i]!.start + 1));
    return { kind: 'choice', code: codeOf(test, source), whenTrue, whenFalse, words };
  }
  if (node.type === 'SubExpression') return { kind: 'value', code: codeOf(node, source) };
  if (params.length + pairs.length === 0) return pieceOf(path, source);
  return {
    kind: 'value',
    code: `(${[path, ...params, ...pairs].map((part) => codeOf(part, source)).join(' ')})`,
  };
}

function textAt(text: string, offset: number): Piece {
  return { kind: 'text', text, words: wordsAt(text, offset) };
}

function nameOf({ path }: Call): string {
  return path.type === 'PathExpression' && path.tail.length === 0 ? path.head : '';
}

function codeOf({ start, end }: Span, source: SourceFile): string {
  return source.text.slice(start, end);
}
