import type * as t from '@babel/types';
import { spanOf, walk } from '../../../parse/script/syntax';
import type { Tag } from '../../../parse/template/facts';
import { NONE } from '../../../shared/collections';
import { ClassValueReader, NO_TEXT } from './class-values';
import type { ClassUse } from './facts';
import type { Trails } from './trails';

/** The places where a module puts classes, and a tag for each of the page's own elements in it. */
export function readUses(
  program: t.Program,
  text: string,
  trails: Trails,
): { uses: ClassUse[]; tags: Tag[] } {
  const reader = new ClassValueReader(trails);
  const [uses, tags]: [ClassUse[], Tag[]] = [[], []];
  const read = (node: t.Node): ClassUse['value'] =>
    trails.attempt(() => reader.read(node)) ?? NO_TEXT;
  // Preact and Solid take `class`. An attribute that we add is spelled like the module's own.
  const spelling = /\sclass=/.test(text) && !/\sclassName=/.test(text) ? 'class' : 'className';

  function element(node: t.JSXOpeningElement): void {
    const name = text.slice(node.name.start!, node.name.end!);
    const attributes = node.attributes.filter((one) => one.type === 'JSXAttribute');
    const own = attributes.filter(({ name }) => name.name === 'class' || name.name === 'className');
    // Of two class attributes, there is no telling which one the element gets.
    const isPlain = /^[a-z][^.]*$/.test(name) && own.length < 2;
    const tag = isPlain ? tags.push(tagOf(name)) - 1 : undefined;

    if (isPlain && own.length === 0) {
      const at = node.name.end!;
      const form = attributes.length < node.attributes.length ? 'added before a spread' : 'added';
      uses.push({ name, tag, start: at, end: at, value: NO_TEXT, form, spelling, isWhole: true });
    }
    for (const attribute of attributes) {
      const isWhole = own.includes(attribute);
      const { value } = attribute;
      if (!value || !(trails.attributes.has(attribute) || (isPlain && isWhole))) continue;
      const expression = value.type === 'JSXExpressionContainer' ? value.expression : value;
      uses.push({
        name,
        tag: isWhole ? tag : undefined,
        ...spanOf(value),
        value: read(expression),
        form: 'attribute',
        isWhole,
      });
    }
  }

  walk(program, (node) => {
    if (node.type === 'JSXOpeningElement') element(node);
    const form = trails.expressions.get(node);
    if (form)
      uses.push({
        name: 'className',
        ...spanOf(node),
        value: read(node),
        form,
        isWhole: form === 'expression',
      });
    return true;
  });
  for (const variable of trails.variables.values()) {
    const source = reader.sourceOf(variable);
    if (variable.uses !== 1)
      uses.push({ name: variable.name, ...source, form: 'expression', isWhole: false });
  }
  return { uses, tags };
}

/** Any code can copy an element with further classes, so each counts as open to them. */
function tagOf(name: string): Tag {
  return {
    kind: 'element',
    name: name.toLowerCase(),
    children: NONE,
    classes: { words: NONE, built: NONE, isOpen: true },
    forwards: false,
    hasModifiers: false,
    attributes: {},
  };
}
