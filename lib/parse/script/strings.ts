import type * as t from '@babel/types';
import { patternOf, type Pattern } from '../../shared/pattern';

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
