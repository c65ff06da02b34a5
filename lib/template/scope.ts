import type { ASTv1 } from '@glimmer/syntax';

export type Call = ASTv1.MustacheStatement | ASTv1.SubExpression | ASTv1.BlockStatement;

/** What a block parameter holds, where the template shows it. */
export interface Binding {
  /** The expression that `{{#let}}` gave it, and the scope that it was read in. */
  value?: { expression: ASTv1.Expression; scope: Scope };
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
export function freeName(path: ASTv1.Expression, scope: Scope): string | undefined {
  if (path.type !== 'PathExpression' || path.head.type !== 'VarHead') return undefined;
  return path.tail.length > 0 || scope.has(path.head.name) ? undefined : path.head.name;
}
