import type * as t from '@babel/types';
import { NONE } from '../../shared/collections';
import { dasherize } from '../../shared/names';
import { wordsAt, type ClassList, type Insertion } from '../class-list';
import type { ComponentClass } from './facts';
import { literalText, nameOf, spanOf, unwrap } from './syntax';

/** The settings that a class gives, whether as properties, fields or decorators. */
type Settings = Map<string, t.Node>;

interface Definition {
  base: t.Node | null | undefined;
  settings: Settings;
  decorators: t.CallExpression[];
  usesExtend: boolean;
  /** Where a `classNames` of its own would go. */
  newClassNames: Insertion;
}

/** Reads the default export as `Base.extend({…})`, `class extends Base {…}` or `Mixin.create({…})`. */
export function readComponentClass(program: t.Program, text: string): ComponentClass | undefined {
  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration');
  const definition = exported && definitionOf(declared(exported.declaration, program));
  if (!definition) return undefined;

  const { settings, decorators } = definition;
  const valuesOf = (name: string): t.Node[] => [
    ...itemsOf(settings.get(name)),
    ...decorators.flatMap((call) => (nameOf(call.callee) === name ? call.arguments : [])),
  ];
  const names = valuesOf('classNames');
  const bindings = valuesOf('classNameBindings');
  const [tagName] = valuesOf('tagName');

  const classes: ClassList = { words: [], built: [], isOpen: false };
  for (const name of names) readName(name, classes, text);
  for (const binding of bindings) readBinding(binding, classes, text);
  classes.insertion = insertionInto(settings.get('classNames')) ?? definition.newClassNames;

  return {
    base: definition.base ? moduleOf(definition.base, program) : undefined,
    baseSpan: definition.base ? spanOf(definition.base) : undefined,
    looksClassic: definition.usesExtend || names.length + bindings.length > 0 || !!tagName,
    tagName: tagName && (literalText(tagName) ?? null),
    classes,
  };
}

/** The classes that a node gives to a wrapper, if it is a setting or a decorator that does. */
export function wrapperClassesIn(node: t.Node, text: string): ClassList | undefined {
  const isCall = node.type === 'CallExpression';
  if (!isCall && node.type !== 'ObjectProperty' && node.type !== 'ClassProperty') return undefined;
  const name = nameOf(isCall ? node.callee : node);
  if (name !== 'classNames' && name !== 'classNameBindings') return undefined;
  const classes: ClassList = { words: [], built: [], isOpen: false };
  for (const item of isCall ? node.arguments : itemsOf(node.value ?? undefined))
    (name === 'classNames' ? readName : readBinding)(item, classes, text);
  return classes;
}

function definitionOf(node: t.Node): Definition | undefined {
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
    const decorators = (node.decorators ?? []).map((decorator) => decorator.expression);
    return {
      base: node.superClass,
      settings: settingsOf(node.body.body),
      decorators: decorators.filter((expression) => expression.type === 'CallExpression'),
      usesExtend: false,
      newClassNames: {
        at: node.body.start! + 1,
        before: ` classNames = this.classNames.concat('`,
        after: `');`,
      },
    };
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { callee, arguments: given } = node;
  if (nameOf(callee) === 'reopenClass') return definitionOf(callee.object);
  if (nameOf(callee) !== 'extend' && !isMixin(node)) return undefined;
  return {
    base: callee.object,
    settings: settingsOf(given.flatMap((mixin) => ('properties' in mixin ? mixin.properties : []))),
    decorators: [],
    usesExtend: true,
    newClassNames: {
      at: given[0]?.start ?? node.end! - 1,
      before: `{ classNames: ['`,
      after: given.length > 0 ? `'] }, ` : `'] }`,
    },
  };
}

function settingsOf(members: readonly t.Node[]): Settings {
  const settings: Settings = new Map();
  for (const member of members) {
    const isValue = member.type === 'ObjectProperty' || member.type === 'ClassProperty';
    const value = isValue ? member.value : member;
    if (value) settings.set(nameOf(member) ?? '', value);
  }
  return settings;
}

function itemsOf(setting: t.Node | undefined): t.Node[] {
  if (!setting) return [];
  const value = unwrap(setting);
  return value.type === 'ArrayExpression'
    ? value.elements.filter((item) => item !== null)
    : [value];
}

function insertionInto(setting: t.Node | undefined): Insertion | undefined {
  if (!setting) return undefined;
  const { start, end } = spanOf(setting);
  return { opening: { at: start, text: '[].concat(' }, at: end, before: `, '`, after: `')` };
}

function readName(node: t.Node, classes: ClassList, text: string): void {
  const written = writtenText(node, text);
  if (written === undefined) classes.isOpen = true;
  else classes.words = [...classes.words, ...wordsAt(written, node.start! + 1)];
}

/** `'isOpen:open:closed'`, `':always'`, or `'isOpen'`, which gives `is-open` or its own value. */
function readBinding(node: t.Node, classes: ClassList, text: string): void {
  const written = writtenText(node, text);
  const [property, ...names] = written?.split(':') ?? [];
  if (property === undefined || names.length === 0) {
    classes.isOpen = true;
    if (property) classes.built = [...classes.built, [dasherize(property.split('.').at(-1)!)]];
    return;
  }
  let offset = node.start! + 1 + property.length;
  for (const name of names) {
    classes.words = [...classes.words, ...wordsAt(name, offset + 1, property ? `${offset}t` : '')];
    offset += name.length + 1;
  }
}

/** A literal's text, if that is also how it is written, so that offsets into it hold. */
function writtenText(node: t.Node, text: string): string | undefined {
  const value = literalText(node);
  return value === text.slice(node.start! + 1, node.end! - 1) ? value : undefined;
}

/** Follows a name to what the module declares under it, and looks inside `wrap(layout, Class)`. */
function declared(node: t.Node, program: t.Program): t.Node {
  const value = unwrap(node);
  if (value.type === 'CallExpression' && nameOf(value.callee) === 'setComponentTemplate') {
    return declared(value.arguments[1] ?? program, program);
  }
  if (value.type !== 'Identifier') return value;
  for (const statement of program.body) {
    const found = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (found?.type === 'ClassDeclaration' && found.id?.name === value.name) return found;
    if (found?.type !== 'VariableDeclaration') continue;
    const init = found.declarations.find(({ id }) => nameOf(id) === value.name)?.init;
    if (init) return unwrap(init);
  }
  return value;
}

/** The module that the name at the head of `Base.extend(Mixin)` is imported from. */
function moduleOf(node: t.Node, program: t.Program): string | undefined {
  if (node.type === 'CallExpression') return moduleOf(node.callee, program);
  if (node.type === 'MemberExpression') return moduleOf(node.object, program);
  return program.body
    .filter((statement) => statement.type === 'ImportDeclaration')
    .find(({ specifiers }) => specifiers.some(({ local }) => local.name === nameOf(node)))?.source
    .value;
}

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
