import type * as t from '@babel/types';
import { NONE } from '../../shared/collections';
import { patternOf, type Pattern } from '../../shared/pattern';
import { nameOf, walk } from './syntax';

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
export function keysIn(node: t.Node): readonly string[] {
  if (node.type === 'ObjectProperty') return [nameOf(node) ?? []].flat();
  if (node.type !== 'TSTypeAnnotation' && node.type !== 'TSInterfaceDeclaration') return NONE;
  const literals: string[] = [];
  walk(node, (inner) => {
    if (inner.type === 'StringLiteral') literals.push(inner.value);
    return true;
  });
  return literals;
}
