import type * as t from '@babel/types';
import { append, NONE } from '../../shared/collections';
import type { ListedModule, ModuleList, ScriptFacts } from './facts';
import { objectOf } from './name-arguments';
import { patternIn } from './requests';
import { literalText, nameOf, stringOf, unwrap, walk } from './syntax';

/** `./templates/about`, `my-app/about/route` */
const MODULE_NAME =
  /(^|\/)(templates|routes|controllers|components|helpers)\/|\/(template|route|controller|component)(\.\w+)?$/;

const SETS_UP_APP = /^[^/]+\/(app|main|resolver)\.\w+$/;
const APPLICATION = /App(lication)?$/;

/**
 * Notes what is in the lists of modules that a script gives to the resolver (`roots`), and in those
 * of its exports that another script may give to it.
 */
export function readModuleLists(
  program: t.Program,
  roots: readonly t.Node[],
  facts: ScriptFacts,
): void {
  // Most scripts have no list of their own, and only an object can pass on those of others.
  const mayHaveItems =
    facts.patterns.length > 0 || facts.strings.some((text) => MODULE_NAME.test(text.join('*')));
  const reader = new ListReader(program, facts);
  if (roots.length > 0) facts.resolverList = reader.read(roots);
  for (const [name, given] of exportsOf(program)) {
    const values = typeof given === 'string' ? reader.valuesOf(given) : [given];
    if (!mayHaveItems && !values.some(hasSpread)) continue;
    const { uses, ...list } = reader.read(values);
    const isUsedHere = typeof given === 'string' && reader.isUsedBeyond(given, uses);
    if (list.items.length + list.parts.length > 0)
      facts.exportedLists.set(name, { ...list, isUsedHere });
  }
}

/** The value of each export, or the name that it is declared by. */
function exportsOf({ body }: t.Program): [name: string, value: t.Node | string][] {
  return body.flatMap((statement): [string, t.Node | string][] => {
    if (statement.type === 'ExportDefaultDeclaration') {
      const value = statement.declaration;
      return [['default', value.type === 'Identifier' ? value.name : value]];
    }
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
    return [
      ...declaredBy(statement).map(([name]): [string, string] => [name, name]),
      ...statement.specifiers.flatMap((one): [string, string][] =>
        one.type === 'ExportSpecifier' ? [[nameOf(one.exported)!, one.local.name]] : [],
      ),
    ];
  });
}

function declaredBy(statement: t.Statement): [name: string, value: t.Node][] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (node?.type === 'FunctionDeclaration' && node.id)
    return [...node.params, node.body].map((part) => [node.id!.name, part]);
  if (node?.type !== 'VariableDeclaration') return [];
  return node.declarations.flatMap(({ id, init }): [string, t.Node][] =>
    id.type === 'Identifier' && init ? [[id.name, init]] : [],
  );
}

function hasSpread(given: t.Node): boolean {
  const node = unwrap(given);
  if (node.type === 'CallExpression') return node.arguments.some(hasSpread);
  return 'properties' in node && node.properties.some(({ type }) => type === 'SpreadElement');
}

class ListReader {
  /** By a name at the top level: its value, and the statements that add to it. */
  readonly #values = new Map<string, t.Node[]>();

  constructor(
    program: t.Program,
    private readonly facts: ScriptFacts,
  ) {
    for (const statement of program.body) {
      for (const [name, value] of declaredBy(statement)) append(this.#values, name, value);
      if (/^(For\w*|Expression)Statement$/.test(statement.type) && this.#values.size > 0)
        for (const name of filledBy(statement)) append(this.#values, name, statement);
    }
  }

  valuesOf(name: string): t.Node[] {
    return this.#values.get(name) ?? [];
  }

  /** A variable that other code uses too is left out, and so keeps its edges. */
  read(roots: readonly t.Node[], leftOut: readonly string[] = []): ModuleList & { uses: string[] } {
    const list: ModuleList = { items: [], parts: [], texts: [] };
    const uses: string[] = [];
    const pending = new Set(roots);
    const visit = (node: t.Node): boolean => {
      const item = itemOf(node);
      if (item) list.items.push(item);
      if (item || node.type.startsWith('Class') || node.type === 'TSTypeAnnotation') return false;

      if (node.type === 'Identifier') {
        const link = this.facts.bindings.get(node.name);
        if (typeof link === 'object') list.parts.push(node.name);
        else if (!leftOut.includes(node.name)) {
          uses.push(node.name);
          for (const value of this.valuesOf(node.name)) pending.add(value);
        }
      }
      const text = node.type === 'RegExpLiteral' ? node.pattern : stringOf(node)?.join('*');
      if (text) list.texts.push(text);
      // The name of a member or of a new variable is no use of what else has that name.
      if (node.type === 'MemberExpression' && !node.computed) pending.add(node.object);
      else if (node.type === 'VariableDeclarator' && node.init) pending.add(node.init);
      else return node.type !== 'ObjectProperty' || node.computed;
      return false;
    };
    for (const node of pending) walk(node, visit);

    const shared = uses.filter((name) => this.#values.has(name) && this.isUsedBeyond(name, uses));
    return shared.length > 0 ? this.read(roots, [...leftOut, ...shared]) : { ...list, uses };
  }

  /** Whether the script uses a name more often than it is among these `uses`. */
  isUsedBeyond(name: string, uses: readonly string[]): boolean {
    const countIn = (names: readonly string[]): number =>
      names.filter((one) => one === name).length;
    return countIn(this.facts.uses) > countIn(uses);
  }
}

/** `modules[name] = x` and `Object.assign(modules, x)` → `modules` */
function filledBy(statement: t.Node): string[] {
  const names: string[] = [];
  walk(statement, (node) => {
    const target =
      node.type === 'CallExpression' && nameOf(node.callee) === 'assign'
        ? node.arguments[0]
        : node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression'
          ? node.left.computed && node.left.object
          : undefined;
    if (target && target.type === 'Identifier') names.push(target.name);
    return true;
  });
  return names;
}

/** A glob, or a module under a key: `'./router': Router` or `modules['./router'] = Router`. */
function itemOf(node: t.Node): ListedModule | undefined {
  const pattern = patternIn(node);
  if (pattern) return { start: node.start!, pattern };

  const [name, value] =
    node.type === 'ObjectProperty'
      ? [node.key, node.value]
      : node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression'
        ? [node.left.property, node.right]
        : [];
  const key = name && stringOf(name);
  // A function that reformats the keys builds them from an unknown end.
  return key?.at(-1) ? { start: node.start!, key, ...moduleIn(value!) } : undefined;
}

/** `About`, `{ default: About }`, `About.default`, `() => import('./about')`, `importSync('./about')` */
function moduleIn(given: t.Node): { binding?: string; importAt?: number } {
  const node = unwrap(given);
  switch (node.type) {
    case 'Identifier':
      return { binding: node.name };
    case 'ObjectExpression': {
      const [only, ...others] = node.properties;
      const isModule = only?.type === 'ObjectProperty' && nameOf(only) === 'default';
      return isModule && others.length === 0 ? moduleIn(only.value) : {};
    }
    case 'MemberExpression':
      return nameOf(node) === 'default' ? moduleIn(node.object) : {};
    case 'ArrowFunctionExpression':
      return moduleIn(node.body);
    case 'AwaitExpression':
      return moduleIn(node.argument);
    case 'ImportExpression':
      return { importAt: node.start! };
    case 'CallExpression':
      return literalText(node.arguments[0]) ? { importAt: node.start! } : {};
    default:
      return {};
  }
}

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
