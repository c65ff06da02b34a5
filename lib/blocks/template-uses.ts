import { type ASTv1, traverse } from '@glimmer/syntax';
import { Excerpt, type SourceFile, type Span } from '../diagnostics/source-file';
import { parseTemplate, spanOf } from '../template/parse';
import { valueSpan } from '../template/text-value';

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
  | { kind: 'text'; text: string }
  | { kind: 'constant'; isOn: boolean }
  | { kind: 'value'; code: string }
  | { kind: 'choice'; code: string; whenTrue?: string; whenFalse?: string };

type Call = ASTv1.MustacheStatement | ASTv1.BlockStatement | ASTv1.SubExpression;

/** Reads a block's template for its uses of styles, in source order. */
export function readUses(
  file: SourceFile,
  sections: readonly Span[],
  parse = parseTemplate,
): Use[] {
  return sections.flatMap((section) => {
    const source = new Excerpt(file, section);
    const template = parse(source);
    const uses: Use[] = [];
    const call = (node: Call): void => void uses.push(...readCall(node, source));
    if ('code' in template) return uses;
    traverse(template, {
      ElementNode: (node) =>
        void (node.tag.startsWith(':') || uses.push(readElement(node, source))),
      MustacheStatement: call,
      BlockStatement: call,
      SubExpression: call,
    });
    return uses;
  });
}

function readElement(node: ASTv1.ElementNode, source: SourceFile): Use {
  const span = spanOf(node, source);
  const attributes = node.attributes
    .filter(({ name }) => name === 'class' || /^[^@]+:/.test(name))
    .map((attribute) => {
      const { name, value } = attribute;
      const { start, end } = spanOf(attribute, source);
      const parts = value.type === 'ConcatStatement' ? value.parts : [value];
      const pieces = parts.map((part): Piece =>
        part.type === 'TextNode' ? { kind: 'text', text: part.chars } : pieceOf(part, source),
      );
      return valueSpan(attribute, source)
        ? attributeAt(name, { start, end }, source, pieces)
        : attributeAt(name, { start, end: start + name.length }, source);
    });
  return {
    kind: 'element',
    name: node.tag,
    nameEnd: span.start + 1 + node.tag.length,
    attributes,
    ...span,
  };
}

function readCall(node: Call, source: SourceFile): Use[] {
  const name = nameOf(node);
  if (name !== 'link-to' && name !== 'style-of') return [];
  const named = node.hash.pairs
    .filter(({ key }) => name === 'style-of' || /^(\w*[cC]lass$|.+:)/.test(key))
    .map((pair) =>
      attributeAt(pair.key, spanOf(pair, source), source, [pieceOf(pair.value, source)]),
    );
  const positional = (name === 'style-of' ? node.params : []).map((param) =>
    attributeAt(codeOf(param, source), spanOf(param, source), source),
  );
  const { start, end: nameEnd } = spanOf(node.path, source);
  const end = Math.max(
    nameEnd,
    ...[...node.params, ...node.hash.pairs].map((argument) => spanOf(argument, source).end),
  );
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

function pieceOf(node: ASTv1.Expression | ASTv1.MustacheStatement, source: SourceFile): Piece {
  if (node.type === 'StringLiteral' || node.type === 'NumberLiteral')
    return { kind: 'text', text: String(node.value) };
  if (node.type === 'PathExpression') return { kind: 'value', code: codeOf(node, source) };
  if (!('params' in node)) return { kind: 'constant', isOn: node.value === true };

  const { path, params, hash } = node;
  const [test, ...branches] = params;
  const texts = branches.flatMap((branch) => (branch.type === 'StringLiteral' ? branch.value : []));
  if (
    /^style-(if|unless)$/.test(nameOf(node)) &&
    test &&
    texts.length === branches.length &&
    [1, 2].includes(texts.length)
  ) {
    const [whenTrue, whenFalse] = nameOf(node) === 'style-if' ? texts : [texts[1], texts[0]];
    return { kind: 'choice', code: codeOf(test, source), whenTrue, whenFalse };
  }
  if (node.type === 'SubExpression') return { kind: 'value', code: codeOf(node, source) };
  if (params.length + hash.pairs.length === 0) return pieceOf(path, source);
  return {
    kind: 'value',
    code: `(${[path, ...params, ...hash.pairs].map((part) => codeOf(part, source)).join(' ')})`,
  };
}

function nameOf({ path }: Call): string {
  return path.type === 'PathExpression' ? path.original : '';
}

function codeOf(node: Pick<ASTv1.Node, 'loc'>, source: SourceFile): string {
  const { start, end } = spanOf(node, source);
  return source.text.slice(start, end);
}
