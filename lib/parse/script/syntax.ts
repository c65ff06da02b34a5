import type * as t from '@babel/types';
import { NONE } from '../../shared/collections';
import type { Span } from '../../shared/diagnostics/source-file';
import { patternOf, type Pattern } from '../../shared/pattern';

/** Visits every node, parents first. A visitor that returns false skips that node's children. */
export function walk(root: t.Node, visit: (node: t.Node) => boolean): void {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (!visit(node) || isLeaf(node)) continue;
    const values: unknown[] = Object.values(node);
    for (let i = values.length - 1; i >= 0; i--) {
      const value = values[i];
      if (typeof value !== 'object' || value === null) continue;
      if (isNode(value)) pending.push(value);
      else if (Array.isArray(value))
        for (let j = value.length - 1; j >= 0; j--) if (isNode(value[j])) pending.push(value[j]);
    }
  }
}

export function spanOf(node: t.Node): Span {
  return { start: node.start!, end: node.end! };
}

/** The name of a property or member, unless it is computed. */
export function nameOf(node: t.Node): string | undefined {
  const key = 'key' in node ? node.key : 'property' in node ? node.property : node;
  if (key.type === 'StringLiteral') return key.value;
  return key.type === 'Identifier' && !('computed' in node && node.computed) ? key.name : undefined;
}

/** The text of a string, or of a template literal with nothing inserted. */
export function literalText(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  const isPlain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
}

/** Looks through TypeScript's `as`, `satisfies` and `!`, and through `Object.freeze()`. */
export function unwrap(node: t.Node): t.Node {
  if (
    node.type.startsWith('TS') &&
    /(Expression|Assertion)$/.test(node.type) &&
    'expression' in node
  )
    return unwrap(node.expression as t.Node);
  const isFrozen = node.type === 'CallExpression' && nameOf(node.callee) === 'freeze';
  return isFrozen && node.arguments[0] ? unwrap(node.arguments[0]) : node;
}

/** Half of all nodes are one of these. */
function isLeaf(node: t.Node): boolean {
  if (node.type === 'Identifier') return !node.typeAnnotation && !node.decorators;
  return node.type === 'StringLiteral' || node.type === 'ThisExpression';
}

function isNode(value: unknown): value is t.Node {
  return typeof (value as Partial<t.Node> | null | undefined)?.type === 'string';
}

/** The string that a literal, a template literal or a chain of `+` builds. */
export function stringOf(node: t.Node): Pattern | undefined {
  const parts = partsOf(node);
  return parts.some((part) => part !== undefined) ? patternOf(parts) : undefined;
}

function partsOf(node: t.Node): (string | undefined)[] {
  if (node.type === 'StringLiteral') return [node.value];
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap(({ value, tail }) => [
      value.cooked ?? '',
      ...(tail ? [] : [undefined]),
    ]);
  }
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    return [...partsOf(node.left), ...partsOf(node.right)];
  }
  return [undefined];
}

/** `{ selected: true }` → `selected`, and `kind: 'a' | 'b'` in a type → `a`, `b` */
export function keysIn(node: t.Node): readonly Pattern[] {
  if (node.type === 'ObjectProperty') return nameOf(node) === undefined ? NONE : [[nameOf(node)!]];
  // A name that is declared is not walked, so its type is read from here.
  if (node.type === 'Identifier') return node.typeAnnotation ? keysIn(node.typeAnnotation) : NONE;
  if (node.type !== 'TSTypeAnnotation' && node.type !== 'TSInterfaceDeclaration') return NONE;
  const literals: Pattern[] = [];
  walk(node, (inner) => {
    const text = stringOf(inner);
    if (text) literals.push(text);
    return true;
  });
  return literals;
}

/** The literal types of a JSDoc comment: `@property {'a' | 'b'} kind` → `a`, `b` */
export function keysInComment({ value }: t.Comment): Pattern[] {
  const types = value.match(
    /@(type|typedef|prop|property|param|returns?|extends|satisfies)\s*\{[^@]*\}/g,
  );
  const literals = types?.join().match(/(?<=['"])[\w-]+(?=['"])/g) ?? [];
  return literals.map((text) => [text]);
}
