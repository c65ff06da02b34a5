// A template's syntax under Glimmer's names, with offsets into its file. Text and HTML comments
// style nothing, so they are left out.

import type { Span } from '../../../shared/diagnostics/source-file';

export type Statement = Element | BlockStatement | Mustache | Comment;

export interface Element extends Span {
  type: 'ElementNode';
  tag: string;
  attributes: AttrNode[];
  modifiers: Mustache[];
  comments: Comment[];
  blockParams: readonly string[];
  /** Where `as |…|` stands, if a modifier follows it. */
  earlyParams?: Span;
  children: Statement[];
  /** What lies between its tags, if it has two. */
  content: Span | undefined;
}

export interface AttrNode extends Span {
  name: string;
  value: AttributeValue | undefined;
}

/** Its span is inside any quotes, and its text is what the mustaches leave of that. */
export interface AttributeValue extends Span {
  isQuoted: boolean;
  mustaches: Mustache[];
}

export type Call = BlockStatement | Mustache | SubExpression;

export interface CallParts {
  path: Expression;
  params: Expression[];
  pairs: HashPair[];
}

export interface BlockStatement extends CallParts {
  type: 'BlockStatement';
  start: number;
  /** Where its name stands in `{{/name}}`. In `{{else name}}`, it has no such tag of its own. */
  closingName: number | undefined;
  blockParams: readonly string[];
  program: Statement[];
  inverse: Statement[];
}

export interface Mustache extends CallParts, Span {
  type: 'MustacheStatement';
  /** Whether a `~` takes away the space on that side. */
  trimsBefore: boolean;
  trimsAfter: boolean;
}

export interface Comment {
  type: 'MustacheCommentStatement';
  start: number;
  value: string;
}

export type Expression = Path | SubExpression | StringLiteral | OtherLiteral;

export interface SubExpression extends CallParts, Span {
  type: 'SubExpression';
}

export interface Path extends Span {
  type: 'PathExpression';
  /** `this`, `@name` or `name` */
  head: string;
  tail: readonly string[];
}

export interface StringLiteral extends Span {
  type: 'StringLiteral';
  value: string;
}

export interface OtherLiteral extends Span {
  type: 'Literal';
  value: number | boolean | null | undefined;
}

export interface HashPair extends Span {
  key: string;
  value: Expression;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** What is directly inside a node, each sort in source order. */
export function partsOf(node: Statement | Expression): (Statement | Expression)[] {
  if (node.type === 'ElementNode') {
    const inValues = node.attributes.flatMap(({ value }) => value?.mustaches ?? []);
    return [...inValues, ...node.modifiers, ...node.children];
  }
  if (!('params' in node)) return [];
  const bodies = node.type === 'BlockStatement' ? [...node.program, ...node.inverse] : [];
  return [node.path, ...node.params, ...node.pairs.map(({ value }) => value), ...bodies];
}
