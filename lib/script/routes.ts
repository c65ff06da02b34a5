import type * as t from '@babel/types';
import type { RouteDefinition } from '../facts/script';
import { literalText, nameOf, walk } from './syntax';

const APPLICATION = { name: 'application', parent: '', path: '' };

/** The routes of `Router.map(function () {…})`, with the index routes that Ember implies. */
export function mappedRoutes(node: t.Node): RouteDefinition[] {
  const callback =
    node.type === 'CallExpression' && nameOf(node.callee) === 'map' && node.arguments[0];
  return callback && callback.type === 'FunctionExpression' ? routesIn(callback, APPLICATION) : [];
}

/** Templates shown with no transition to their route: by `templateName`, `render` and the like. */
export function renderedTemplates(node: t.Node): string[] {
  const isSetting = node.type === 'ObjectProperty' || node.type === 'ClassProperty';
  if (isSetting && nameOf(node) === 'templateName') return literalsIn(node.value);
  const isRender =
    node.type === 'CallExpression' &&
    /^(render|intermediateTransitionTo)$/.test(nameOf(node.callee) ?? '');
  return isRender ? literalsIn(node.arguments[0]) : [];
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

function literalsIn(root: t.Node | null | undefined): string[] {
  const found: string[] = [];
  if (!root) return found;
  walk(root, (node) => {
    const text = literalText(node);
    if (text !== undefined) found.push(text);
    return true;
  });
  return found;
}
