import type { Tag } from './facts';
import { freeName, type Scope } from './scope';

const BUILT_IN = new Map([
  ['LinkTo', 'a'],
  ['link-to', 'a'],
  ['Input', 'input'],
  ['input', 'input'],
  ['Textarea', 'textarea'],
  ['textarea', 'textarea'],
]);

/** The element that one of Ember's own components renders. `given` are the names of its arguments. */
export function builtInElement(
  callee: string | undefined,
  given: readonly string[],
): Tag['element'] {
  const element = BUILT_IN.get(callee ?? '');
  return element && given.some((name) => /^@?tagName$/.test(name)) ? null : element;
}

/** `{{#let (element "h3") as |Tag|}}<Tag>` → `h3` */
export function boundElement(name: string, scope: Scope): Tag['element'] {
  const value = scope.get(name)?.value;
  if (value?.expression.type !== 'SubExpression') return undefined;
  const {
    path,
    params: [tagName],
  } = value.expression;
  if (freeName(path, value.scope) !== 'element') return undefined;
  return tagName?.type === 'StringLiteral' ? tagName.value.toLowerCase() : null;
}
