import type { Expression } from './syntax/tree';

/** What a block parameter holds, where the template shows it. */
export interface Binding {
  /** The expression that `{{#let}}` gave it, and the scope that it was read in. */
  value?: { expression: Expression; scope: Scope };
  /** For a parameter of `{{#each}}`, the list that it is an item of. */
  itemOf?: Binding['value'];
  /** Whether it is a name of the module around a template tag. */
  isOfModule?: boolean;
  /** For such a name, what it is called as: itself, or the keyword that it imports. */
  imported?: string;
  yielded?: { callee: string; position: number };
}

/** The block parameters in force, which hide components, helpers and keywords of their name. */
export type Scope = ReadonlyMap<string, Binding>;

export function withParameters(
  scope: Scope,
  names: readonly string[],
  bind: (position: number) => Binding,
): Scope {
  if (names.length === 0) return scope;
  return new Map([...scope, ...names.map((name, i) => [name, bind(i)] as const)]);
}

/** The name in `{{name}}`, when it is neither a property, an argument nor a block parameter. */
export function freeName(path: Expression, scope: Scope): string | undefined {
  if (path.type !== 'PathExpression' || path.tail.length > 0) return undefined;
  return path.head === 'this' || path.head.startsWith('@')
    ? undefined
    : meaningOf(path.head, scope);
}

export function meaningOf(name: string, scope: Scope): string | undefined {
  return scope.has(name) ? scope.get(name)!.imported : name;
}
