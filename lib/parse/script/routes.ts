import type * as t from '@babel/types';
import type { RouteDefinition } from './facts';
import { literalText, nameOf, stringOf, unwrap, walk } from './syntax';

const APPLICATION = { name: 'application', parent: '', path: '' };

/** The routes of `Router.map(function () {…})`, with the index routes that Ember implies. */
export function mappedRoutes(node: t.Node): RouteDefinition[] {
  const callback =
    node.type === 'CallExpression' && nameOf(node.callee) === 'map' && node.arguments[0];
  return callback && callback.type === 'FunctionExpression' ? routesIn(callback, APPLICATION) : [];
}

/**
 * The values by which a route names the template or controller of another, which is then on the
 * page with no transition to it: `templateName` however it is set, `render('x')` and the like. A
 * classic component does the same with `layoutName`.
 */
export function borrowedRoutes(node: t.Node): t.Node[] {
  const isRendering =
    node.type === 'CallExpression' &&
    /^(render|intermediateTransitionTo)$/.test(nameOf(node.callee) ?? '');
  const rendered = isRendering && node.arguments[0] ? outcomesOf(node.arguments[0]) : [];
  // Much else is called `render` or `layoutName`, so only a name that is written there counts.
  const written = [...rendered, ...valuesSetBy(node, /^layoutName$/)].filter(stringOf);
  return [...valuesSetBy(node, /^(template|controller)Name$/), ...written];
}

/** What a node gives to a property with such a name. */
function valuesSetBy(node: t.Node, name: RegExp): t.Node[] {
  const isSetting = (key: t.Node | undefined): boolean => name.test((key && nameOf(key)) ?? '');
  switch (node.type) {
    case 'ObjectProperty':
    case 'ClassProperty':
      return isSetting(node) && node.value ? outcomesOf(node.value) : [];
    case 'ObjectMethod':
    case 'ClassMethod':
      return isSetting(node) ? outcomesOf(node) : [];
    case 'AssignmentExpression':
      return isSetting(node.left) ? outcomesOf(node.right) : [];
    case 'CallExpression':
      return nameOf(node.callee) === 'set' && isSetting(node.arguments.at(-2))
        ? outcomesOf(node.arguments.at(-1)!)
        : [];
    default:
      return [];
  }
}

/** `a ? 'x' : b` → `'x'`, `b`. For a getter, all that it returns. */
function outcomesOf(given: t.Node): t.Node[] {
  const node = unwrap(given);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(outcomesOf);
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(outcomesOf);
  if (node.type !== 'ClassMethod' && node.type !== 'ObjectMethod') return [node];

  const returned: t.Node[] = [];
  walk(node.body, (inner) => {
    if (inner.type === 'ReturnStatement' && inner.argument) returned.push(inner.argument);
    return true;
  });
  return returned.flatMap(outcomesOf);
}

function routesIn(callback: t.Node, parent: RouteDefinition): RouteDefinition[] {
  const routes: RouteDefinition[] = [];
  const prefix = parent === APPLICATION ? '' : `${parent.name}.`;

  walk(callback, (node) => {
    if (node.type !== 'CallExpression' || nameOf(node.callee) !== 'route') return true;
    const name = literalText(node.arguments[0]);
    if (name === undefined) return false;

    const option = (key: string): t.Node | undefined => optionOf(node, key);
    const reset = option('resetNamespace');
    const own = option('path') ? literalText(option('path')) : name;
    const route = {
      name: (reset?.type === 'BooleanLiteral' && reset.value ? '' : prefix) + name,
      parent: parent.name,
      path: own === undefined || parent.path === undefined ? undefined : join(parent.path, own),
    };
    const children = node.arguments.find((argument) =>
      argument.type.endsWith('FunctionExpression'),
    );
    routes.push(route, ...(children ? routesIn(children, route) : []));
    return false;
  });

  const index = `${prefix}index`;
  const hasIndex = routes.some(
    ({ name, path }) => name === index || (path !== undefined && path === parent.path),
  );
  return hasIndex ? routes : [...routes, { name: index, parent: parent.name, path: parent.path }];
}

function optionOf(call: t.CallExpression, key: string): t.Node | undefined {
  return call.arguments
    .flatMap((argument) => (argument.type === 'ObjectExpression' ? argument.properties : []))
    .filter((property) => property.type === 'ObjectProperty')
    .find((property) => nameOf(property) === key)?.value;
}

function join(parent: string, own: string): string {
  return [...parent.split('/'), ...own.split('/')].filter(Boolean).join('/');
}
