import type { ASTv1 } from '@glimmer/syntax';

export type Call = ASTv1.MustacheStatement | ASTv1.SubExpression | ASTv1.BlockStatement;

/** What a block parameter holds, where the template shows it. */
export interface Binding {
  /** The expression that `{{#let}}` gave it, and the scope that it was read in. */
  value?: { expression: ASTv1.Expression; scope: Scope };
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
export function freeName(path: ASTv1.Expression, scope: Scope): string | undefined {
  if (path.type !== 'PathExpression' || path.head.type !== 'VarHead') return undefined;
  return path.tail.length > 0 ? undefined : meaningOf(path.head.name, scope);
}

export function meaningOf(name: string, scope: Scope): string | undefined {
  return scope.has(name) ? scope.get(name)!.imported : name;
}

/** The name of the surrounding module's that a path starts from, if it does. */
export function moduleName(path: ASTv1.Expression, scope: Scope): string | undefined {
  const name = path.type === 'PathExpression' ? path.head.original : undefined;
  return name !== undefined && scope.get(name)?.isOfModule ? name : undefined;
}
