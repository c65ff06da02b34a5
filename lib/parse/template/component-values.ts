import type { DynamicCall } from './facts';
import { freeName, type Scope } from './scope';
import type { Expression } from './syntax/tree';

/** Whether a value is a component that was named where it was made: `(component …)`. */
export function isComponentValue(value: Expression, scope: Scope): boolean {
  return componentPaths(value, scope).includes('');
}

/** The ways into a value that lead to a component: `''` for itself, `.input` for a hash's key. */
export function componentPaths(value: Expression, scope: Scope): string[] {
  if (value.type === 'PathExpression') {
    const bound = scope.get(value.head)?.value;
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
      return value.pairs.flatMap((pair) =>
        componentPaths(pair.value, scope).map((path) => `.${pair.key}${path}`),
      );
    default:
      return [];
  }
}

/** For `f.input` in `<Form as |f|>`: which of Form's yielded values that is. */
export function yieldedBy(value: Expression, scope: Scope): DynamicCall['yielded'] {
  if (value.type !== 'PathExpression') return undefined;
  const yielded = scope.get(value.head)?.yielded;
  return yielded && { callee: yielded.callee, path: [yielded.position, ...value.tail].join('.') };
}

/** What an expression can come to, through `if` and `unless`. */
export function outcomesOf(value: Expression, scope: Scope): Expression[] {
  if (value.type !== 'SubExpression') return [value];
  const name = freeName(value.path, scope);
  if (name !== 'if' && name !== 'unless') return [value];
  return value.params.slice(1).flatMap((branch) => outcomesOf(branch, scope));
}
