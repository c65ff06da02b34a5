import type { ASTv1 } from '@glimmer/syntax';
import type { DynamicCall } from '../facts/template';
import { freeName, type Scope } from './scope';

/** Whether a value is a component that was named where it was made: `(component …)`. */
export function isComponentValue(value: ASTv1.Expression, scope: Scope): boolean {
  return componentPaths(value, scope).includes('');
}

/** The ways into a value that lead to a component: `''` for itself, `.input` for a hash's key. */
export function componentPaths(value: ASTv1.Expression, scope: Scope): string[] {
  if (value.type === 'PathExpression') {
    const bound = scope.get(value.head.original)?.value;
    const tail = value.tail.map((key) => `.${key}`).join('');
    return (bound ? componentPaths(bound.expression, bound.scope) : [])
      .filter((path) => `${path}.`.startsWith(`${tail}.`))
      .map((path) => path.slice(tail.length));
  }
  if (value.type !== 'SubExpression') return [];

  switch (freeName(value.path, scope)) {
    case 'component':
      return [''];
    case 'hash':
      return value.hash.pairs.flatMap((pair) =>
        componentPaths(pair.value, scope).map((path) => `.${pair.key}${path}`),
      );
    default:
      return [];
  }
}

/** For `f.input` in `<Form as |f|>`: which of Form's yielded values that is. */
export function yieldedBy(value: ASTv1.Expression, scope: Scope): DynamicCall['yielded'] {
  if (value.type !== 'PathExpression') return undefined;
  const yielded = scope.get(value.head.original)?.yielded;
  return yielded && { callee: yielded.callee, path: [yielded.position, ...value.tail].join('.') };
}

/** What an expression can come to, through `if` and `unless`. */
export function outcomesOf(value: ASTv1.Expression, scope: Scope): ASTv1.Expression[] {
  if (value.type !== 'SubExpression') return [value];
  const name = freeName(value.path, scope);
  if (name !== 'if' && name !== 'unless') return [value];
  return value.params.slice(1).flatMap((branch) => outcomesOf(branch, scope));
}
