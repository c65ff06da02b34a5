import type * as t from '@babel/types';
import { splitClasses } from '../../../parse/class-list';
import { domArguments } from '../../../parse/script/dom';
import { walk } from '../../../parse/script/syntax';

/** Components take further classes under names such as `activeClassName`. */
export function takesClasses({ name }: t.JSXAttribute): boolean {
  return name.type === 'JSXIdentifier' && /(^c|C)lass(Name)?$/.test(name.name);
}

/** The words that a module writes where classes go. No style may have one of them for its name. */
export function plainClassesIn(program: t.Program): string[] {
  const words: string[] = [];
  const collect = (node: t.Node): boolean => {
    if (node.type === 'StringLiteral') words.push(...splitClasses(node.value));
    if (node.type === 'TemplateElement') words.push(...splitClasses(node.value.raw));
    return node.type !== 'MemberExpression' || node.object.type !== 'Identifier';
  };
  walk(program, (node) => {
    if (node.type === 'JSXAttribute' && takesClasses(node)) walk(node, collect);
    for (const given of domArguments(node)) walk(given, collect);
    return true;
  });
  return words;
}
