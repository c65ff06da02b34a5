import type { ASTv1 } from '@glimmer/syntax';
import { MOST_LEVELS } from '../../../shared/diagnostics/limits';
import type { Excerpt, Span } from '../../../shared/diagnostics/source-file';
import type * as Tree from './tree';

type BlankedParams = Span & { names: string[] };

/** Turns Glimmer's tree into ours. */
export class Converter {
  /** Where elements first got too deep to follow. */
  overflow?: number;
  /** Block parameters that were kept from the parser. */
  readonly blankedParams: BlankedParams[] = [];
  #depth = 0;

  constructor(private readonly source: Excerpt) {}

  offsetAt({ line, column }: { line: number; column: number }): number {
    return this.source.offsetAt({ line, column: column + 1 });
  }

  /** The parser's own offsets cost a scan of the file each. */
  spanOf({ loc }: Pick<ASTv1.Node, 'loc'>): Span {
    return { start: this.offsetAt(loc.startPosition), end: this.offsetAt(loc.endPosition) };
  }

  body(nodes: readonly ASTv1.Statement[]): Tree.Statement[] {
    if (this.#depth > MOST_LEVELS && nodes[0]) {
      this.overflow ??= this.spanOf(nodes[0]).start;
      return [];
    }
    this.#depth++;
    const body = nodes.flatMap((node) => this.#statement(node) ?? []);
    this.#depth--;
    return body;
  }

  #statement(node: ASTv1.Statement): Tree.Statement | undefined {
    if (node.type === 'ElementNode') return this.#element(node);
    if (node.type === 'BlockStatement') return this.#block(node);
    if (node.type === 'MustacheStatement') return this.#mustache(node);
    return node.type === 'MustacheCommentStatement' ? this.#comment(node) : undefined;
  }

  #element(node: ASTv1.ElementNode): Tree.Element {
    const { tag, openTag, closeTag } = node;
    const span = this.spanOf(node);
    const earlyParams = this.#blankedParamsOf(node);
    return {
      type: 'ElementNode',
      ...span,
      tag,
      attributes: node.attributes.map((attribute) => this.#attribute(attribute)),
      modifiers: node.modifiers.map((modifier) => this.#mustache(modifier)),
      comments: node.comments.map((comment) => this.#comment(comment)),
      blockParams: earlyParams?.names ?? node.blockParams,
      ...(earlyParams && { earlyParams }),
      children: this.body(node.children),
      content: closeTag
        ? { start: this.spanOf({ loc: openTag }).end, end: this.#lastBefore('</', span.end) }
        : undefined,
    };
  }

  #blankedParamsOf({
    openTag,
    attributes,
    modifiers,
    comments,
  }: ASTv1.ElementNode): BlankedParams | undefined {
    return this.blankedParams.find(({ start: at }) => {
      const holds = (node: Pick<ASTv1.Node, 'loc'>): boolean => {
        const { start, end } = this.spanOf(node);
        return start < at && at < end;
      };
      const values = attributes.map(({ value }) => value);
      return holds({ loc: openTag }) && ![...values, ...modifiers, ...comments].some(holds);
    });
  }

  /** The parser's spans of text inside quotes are unreliable, so the value is found from the name. */
  #attribute(node: ASTv1.AttrNode): Tree.AttrNode {
    const { name, value } = node;
    const { start, end } = this.spanOf(node);
    const nameEnd = start + name.length;
    const [equals, quote] = /^\s*=\s*(["']?)/.exec(this.#textOf({ start: nameEnd, end })) ?? [];
    if (equals === undefined) return { name, value: undefined, start, end: nameEnd };

    const mustaches = (value.type === 'ConcatStatement' ? value.parts : [value]).flatMap((part) =>
      part.type === 'MustacheStatement' ? this.#mustache(part) : [],
    );
    const inside = { start: nameEnd + equals.length, end: quote ? end - 1 : end };
    return { name, value: { ...inside, isQuoted: quote !== '', mustaches }, start, end };
  }

  #block(node: ASTv1.BlockStatement): Tree.BlockStatement {
    const { start, end } = this.spanOf(node);
    const call = this.#call(node);
    const isClosed = this.#textOf({ start, end: call.path.start }).includes('#');
    return {
      type: 'BlockStatement',
      start,
      closingName: isClosed ? this.#lastBefore(this.#textOf(call.path), end) : undefined,
      ...call,
      blockParams: node.program.blockParams,
      program: this.body(node.program.body),
      inverse: this.body(node.inverse?.body ?? []),
    };
  }

  #mustache(node: ASTv1.MustacheStatement | ASTv1.ElementModifierStatement): Tree.Mustache {
    const span = this.spanOf(node);
    const text = this.#textOf(span);
    const [trimsBefore, trimsAfter] = [text.startsWith('{{~'), text.endsWith('~}}')];
    return { type: 'MustacheStatement', ...span, ...this.#call(node), trimsBefore, trimsAfter };
  }

  #comment(node: ASTv1.MustacheCommentStatement): Tree.Comment {
    return { type: node.type, start: this.spanOf(node).start, value: node.value };
  }

  #call({
    path,
    params,
    hash,
  }: Pick<ASTv1.MustacheStatement, 'path' | 'params' | 'hash'>): Tree.CallParts {
    return {
      path: this.#expression(path),
      params: params.map((param) => this.#expression(param)),
      pairs: hash.pairs.map((pair) => ({
        key: pair.key,
        value: this.#expression(pair.value),
        ...this.spanOf(pair),
      })),
    };
  }

  #expression(node: ASTv1.Expression): Tree.Expression {
    const span = this.spanOf(node);
    switch (node.type) {
      case 'PathExpression':
        return { type: node.type, ...span, head: node.head.original, tail: node.tail };
      case 'SubExpression':
        return { type: node.type, ...span, ...this.#call(node) };
      case 'StringLiteral':
        return { type: node.type, ...span, value: node.value };
      default:
        return { type: 'Literal', ...span, value: node.value };
    }
  }

  #textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  #lastBefore(text: string, end: number): number {
    return this.source.text.lastIndexOf(text, end - text.length);
  }
}
