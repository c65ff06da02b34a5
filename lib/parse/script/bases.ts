import type * as t from '@babel/types';
import { NONE } from '../../shared/collections';
import { nameOf, unwrap } from './syntax';

/**
 * The names that a node makes a class from.
 *
 *     @paged class extends withAuth(Base) {}   →   paged, withAuth, Base
 *     Base.extend(Paged, {…})                  →   Base, Paged
 *     export default listRoute('post')         →   listRoute
 */
export function basesIn(node: t.Node): readonly string[] {
  switch (node.type) {
    case 'ClassDeclaration':
    case 'ClassExpression':
      return [node.superClass, ...(node.decorators ?? []).map((one) => one.expression)].flatMap(
        namesIn,
      );
    case 'CallExpression':
      return /^(extend|reopen)$/.test(nameOf(node.callee) ?? '') || isMixin(node)
        ? namesIn(node)
        : NONE;
    case 'ExportDefaultDeclaration':
      return namesIn(node.declaration);
    default:
      return NONE;
  }
}

function isMixin({ callee }: t.CallExpression): boolean {
  return 'object' in callee && nameOf(callee.object) === 'Mixin';
}

function namesIn(given: t.Node | null | undefined): string[] {
  const node = given && unwrap(given);
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'MemberExpression') return namesIn(node.object);
  return node?.type === 'CallExpression' ? [node.callee, ...node.arguments].flatMap(namesIn) : [];
}
