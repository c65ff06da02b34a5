import type * as t from '@babel/types';
import { NONE } from '../../shared/collections';
import { objectOf } from './name-arguments';
import { nameOf, unwrap } from './syntax';

const SETS_UP_APP = /^[^/]+\/(app|main|resolver)\.\w+$/;
const APPLICATION = /App(lication)?$/;

/**
 * The values that a node gives to the resolver as its modules. `file` is the path of its script.
 *
 *     class extends Application { modules = x }      Resolver.withModules(x)      →   x
 */
export function listsGivenBy(node: t.Node, file: string): readonly t.Node[] {
  switch (node.type) {
    case 'ClassDeclaration':
    case 'ClassExpression':
      return node.superClass && (SETS_UP_APP.test(file) || isApplication(node.superClass))
        ? modulesAmong(node.body.body)
        : NONE;
    case 'NewExpression':
      return /Resolver$/.test(nameOf(node.callee) ?? '') ? node.arguments.slice(0, 1) : NONE;
    case 'CallExpression': {
      const name = nameOf(node.callee);
      if (name === 'loadInitializers') return node.arguments.slice(2);
      if (name === 'withModules' || name === 'addModules') {
        const isOfResolver = SETS_UP_APP.test(file) || /resolver/i.test(objectOf(node) ?? '');
        return isOfResolver ? node.arguments.slice(0, 1) : NONE;
      }
      const makesOne = name === 'create' || name === 'extend';
      return makesOne && APPLICATION.test(objectOf(node) ?? '')
        ? modulesAmong(node.arguments.flatMap((one) => ('properties' in one ? one.properties : [])))
        : NONE;
    }
    default:
      return NONE;
  }
}

function isApplication(base: t.Node): boolean {
  return APPLICATION.test(nameOf(unwrap(base)) ?? '');
}

/** The value of the property `modules`, or the body of its getter. */
function modulesAmong(members: readonly t.Node[]): t.Node[] {
  return members.flatMap((member): t.Node | t.Node[] => {
    if (nameOf(member) !== 'modules') return [];
    if (member.type === 'ClassMethod' || member.type === 'ObjectMethod') return member.body;
    return member.type === 'ClassProperty' || member.type === 'ObjectProperty'
      ? (member.value ?? [])
      : [];
  });
}
