import type * as t from '@babel/types';
import type { ModuleLink, ScriptFacts } from './facts';
import { nameOf, spanOf, unwrap } from './syntax';

/** Stands where a `<template>` stood, in the text that the script parser gets. */
export const TEMPLATE_STAND_IN = '$template';

/** Notes what a module's names stand for: those that it imports, declares and exports. */
export function readLinks(program: t.Program, facts: ScriptFacts): void {
  const { bindings, exports: exported } = facts;
  const linkOf = (node: t.Node | null | undefined): ModuleLink | undefined => {
    const value = node ? unwrap(node) : undefined;
    if (value?.type === 'Identifier')
      return value.name === TEMPLATE_STAND_IN ? 'own' : bindings.get(value.name);
    const isClass = value?.type === 'ClassDeclaration' || value?.type === 'ClassExpression';
    return isClass && value.body.body.some((member) => nameOf(member) === TEMPLATE_STAND_IN)
      ? 'own'
      : undefined;
  };
  const note = (
    table: Map<string, ModuleLink>,
    name: string | undefined,
    link: ModuleLink | undefined,
  ): void => {
    if (name !== undefined) table.set(name, link ?? 'other');
  };

  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') continue;
    for (const specifier of statement.specifiers) {
      bindings.set(specifier.local.name, {
        request: statement.source.value,
        name: importedName(specifier),
      });
    }
  }
  for (const statement of program.body) {
    const node = 'declaration' in statement ? statement.declaration : statement;
    const declared =
      node?.type === 'VariableDeclaration'
        ? node.declarations.map(
            ({ id, init }) =>
              [nameOf(id), node.kind === 'const' ? linkOf(init) : undefined] as const,
          )
        : node && 'id' in node && node.id
          ? [[nameOf(node.id), linkOf(node)] as const]
          : [];
    for (const [name, link] of declared) {
      note(bindings, name, link);
      if (name && link === 'own') facts.templateSpans.set(name, spanOf(statement));
      if (statement.type === 'ExportNamedDeclaration') note(exported, name, link);
    }
  }
  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration')
      note(exported, 'default', linkOf(statement.declaration));
    // A template that stands by itself is the default export.
    if (statement.type === 'ExpressionStatement' && linkOf(statement.expression) === 'own')
      exported.set('default', 'own');
    if (statement.type === 'ExportAllDeclaration') facts.exportsAllOf.push(statement.source.value);
    if (statement.type !== 'ExportNamedDeclaration') continue;
    for (const specifier of statement.specifiers) {
      const name = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local)! : '*';
      const request = statement.source?.value;
      note(
        exported,
        nameOf(specifier.exported),
        request === undefined ? bindings.get(name) : { request, name },
      );
    }
  }
}

/** Whether a node only passes a name on, which is not a use of what it stands for. */
export function onlyLinks(node: t.Node): boolean {
  if (node.type === 'ExportDefaultDeclaration') return node.declaration.type === 'Identifier';
  return (
    node.type === 'ExportSpecifier' ||
    node.type === 'TSTypeAnnotation' ||
    node.type === 'TSInterfaceDeclaration'
  );
}

/** `Card` in `Component<Card>`, `typeof Card` or `implements Card`. It is gone at run time. */
export function typeNameIn(node: t.Node): t.Node | undefined {
  if (node.type === 'TSTypeReference') return node.typeName;
  if (node.type === 'TSTypeQuery') return node.exprName;
  return node.type === 'TSExpressionWithTypeArguments' ? node.expression : undefined;
}

export function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)!;
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}
