import type * as t from '@babel/types';
import { wordSet } from '../../shared/collections';
import { classesInSelector, splitClasses } from '../class-list';
import type { ClassMention } from './facts';
import { literalText, nameOf, stringOf } from './syntax';

const CLASS_METHODS = wordSet('getElementsByClassName addClass removeClass toggleClass hasClass');
const SELECTOR_METHODS = wordSet('querySelector querySelectorAll closest matches $ jQuery');
const MOVING_METHODS = wordSet(`
  append appendChild appendTo prepend prependTo before after insertBefore insertAfter moveBefore
  insertAdjacentElement replaceChild replaceChildren replaceWith cloneNode wrap wrapInner unwrap`);

/** The ways in which a script comes by an element, or puts HTML or CSS on the page. */
const DOM_NAMES = wordSet(`
  document element target currentTarget $ jQuery ownerDocument adoptedStyleSheets insertRule
  innerHTML outerHTML insertAdjacentHTML dangerouslySetInnerHTML htmlSafe trustHTML SafeString`);

export function touchesDom(node: t.Node): boolean {
  const name = node.type === 'JSXIdentifier' ? node.name : nameOf(node);
  return node.type !== 'StringLiteral' && DOM_NAMES.has(name ?? '');
}

/**
 * The expressions that `node` gives to the DOM as class names or selectors. For a `classList`
 * that is stored or passed on, that is the node itself, which no one can read.
 */
export function domArguments(node: t.Node): t.Node[] {
  if (node.type === 'AssignmentExpression') {
    return nameOf(node.left) === 'className' ? [node.right] : [];
  }
  if (node.type === 'VariableDeclarator' || node.type === 'ObjectProperty') {
    const value = node.type === 'ObjectProperty' ? node.key : node.init;
    return value && nameOf(value) === 'classList' ? [node] : [];
  }
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') return [];

  const { callee, arguments: given } = node;
  const method = nameOf(callee) ?? '';
  if ('object' in callee && nameOf(callee.object) === 'classList') {
    return method === 'toggle' ? given.slice(0, 1) : given;
  }
  if (method === 'setAttribute' || method === 'attr') {
    return given[0] && stringOf(given[0])?.[0] === 'class' ? given.slice(1) : [];
  }
  const isJQuerySearch = method === 'find' && given[0] && stringOf(given[0]);
  const takesNames = CLASS_METHODS.has(method) || SELECTOR_METHODS.has(method) || isJQuerySearch;
  return takesNames ? given.slice(0, 1) : [];
}

/** `element.className = …` or `element.setAttribute('class', …)`. With `+=`, the classes stay. */
export function replacesClasses(node: t.Node): boolean {
  if (node.type === 'AssignmentExpression')
    return node.operator === '=' && nameOf(node.left) === 'className';
  return /^(setAttribute|attr)$/.test(methodOf(node)) && domArguments(node).length > 0;
}

export function rearrangesDom(node: t.Node): boolean {
  if (node.type === 'AssignmentExpression') return nameOf(node.left) === 'className';
  const method = methodOf(node);
  return MOVING_METHODS.has(method) || (method === 'setAttribute' && replacesClasses(node));
}

/** `list.querySelector('li.row')` → `row` */
export function queriesIn(node: t.Node): ClassMention[] {
  const method = methodOf(node);
  const isByName = method === 'getElementsByClassName';
  const given = (isByName || SELECTOR_METHODS.has(method)) && domArguments(node)[0];
  const text = (given && literalText(given)) || '';
  const names = isByName ? splitClasses(text) : classesInSelector(text);
  return names.map((name) => ({ name, offset: (given as t.Node).start! }));
}

/** Finds the classes that a script puts on elements that are in no template. Give it each node, in order. */
export function strayClassFinder(): (node: t.Node) => ClassMention[] {
  const made = new Set<string | undefined>();
  const isStray = (element: t.Node): boolean =>
    element.type === 'Identifier'
      ? made.has(element.name)
      : 'object' in element && nameOf(element.object) === 'document';

  return (node) => {
    if (
      node.type === 'VariableDeclarator' &&
      node.init &&
      /^createElement(NS)?$/.test(methodOf(node.init))
    )
      made.add(nameOf(node.id));
    const isAdding = /^(add|toggle)$/.test(methodOf(node));
    const list = isAdding ? (node as t.CallExpression).callee : undefined;
    const target =
      list && 'object' in list ? list.object : node.type === 'AssignmentExpression' && node.left;
    if (!target || !('object' in target) || !isStray(target.object)) return [];
    return domArguments(node).flatMap((given) =>
      splitClasses(literalText(given) ?? '').map((name) => ({ name, offset: given.start! })),
    );
  };
}

function methodOf(node: t.Node): string {
  const isCall = node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
  return (isCall && nameOf(node.callee)) || '';
}
