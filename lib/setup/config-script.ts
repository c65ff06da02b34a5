import path from 'node:path';
import type * as babelParser from '@babel/parser';
import type { Node } from '@babel/types';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { lazy } from '../shared/lazy';

const babel = lazy<typeof babelParser>('@babel/parser');

/** A build or Babel config, read from its text. It is never run. */
export class ConfigScript {
  /** Each node comes before those inside it. */
  readonly #parents = new Map<Node, Node | undefined>();

  constructor(readonly source: SourceFile) {
    const visit = (value: unknown, parent?: Node): void => {
      if (typeof value !== 'object' || value === null) return;
      const node = 'type' in value ? (value as Node) : undefined;
      if (node) this.#parents.set(node, parent);
      for (const inner of Object.values(value)) visit(inner, node ?? parent);
    };
    visit(parse(source));
  }

  /** `vite.config.mjs:4` */
  placeOf(offset: number): string {
    return `${this.source.path}:${this.source.positionAt(offset).line}`;
  }

  /** The value in each `key: value` and `x.key = value`. */
  valuesOf(key: string): Node[] {
    return [...this.#parents].flatMap(([node, parent]) => {
      if (node.type === 'AssignmentExpression') return nameOf(node.left) === key ? node.right : [];
      return parent?.type === 'ObjectExpression' && nameOf(node) === key ? valueOf(node) : [];
    });
  }

  /** The properties of an object, by name. A spread or a computed key has none. */
  entriesOf(node: Node): [name: string | undefined, value: Node][] | undefined {
    const object = this.#resolved(node);
    if (object.type !== 'ObjectExpression') return undefined;
    return object.properties.map((one) => [nameOf(one), valueOf(one)]);
  }

  /** Nothing, if only running the config could tell. */
  literalOf(written: Node | null): unknown {
    const node = written && this.#resolved(written);
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? node.quasis[0]!.value.cooked : undefined;
      case 'ArrayExpression': {
        const items = node.elements.map((item) => this.literalOf(item));
        return items.includes(undefined) ? undefined : items;
      }
      case 'ObjectExpression': {
        const entries = this.entriesOf(node)!.map(([name, value]) => [name, this.literalOf(value)]);
        return entries.flat().includes(undefined) ? undefined : Object.fromEntries(entries);
      }
      case 'CallExpression':
        return this.#pathOf(node.callee, node.arguments);
      default:
        return undefined;
    }
  }

  /**
   * The code around a piece of text, and each use of what that code declares.
   *
   *     'kit/vite'   →   import { kit } from 'kit/vite';    kit()    kit.template({})
   */
  codeAround(offset: number): Node[] {
    const nodes = [...this.#parents.keys()];
    const innermost = nodes.findLast(({ start, end }) => start! <= offset && offset < end!);
    if (!innermost) return [];
    const around = this.#useOf(innermost);
    const names = nodes
      .filter((node) => around.start! <= node.start! && node.end! <= around.end!)
      .flatMap((node) => declaredBy(node).flatMap((one) => ('name' in one ? one.name : [])));
    const uses = nodes
      .filter((node) => node.type === 'Identifier' && names.includes(node.name))
      .filter((node) => !isKey(node, this.#parents.get(node)!))
      .map((node) => this.#useOf(node));
    return [around, ...uses.filter(({ start }) => start! < around.start! || start! >= around.end!)];
  }

  /** The whole call or declaration that a name or a request is the subject of. */
  #useOf(node: Node): Node {
    const parent = this.#parents.get(node)!;
    const isSubject =
      /^(Import|Variable)/.test(parent.type) ||
      parent.type === 'MemberExpression' ||
      ('callee' in parent && (parent.callee === node || node.type === 'StringLiteral'));
    return isSubject ? this.#useOf(parent) : node;
  }

  /** Looks through `as const`, and through a constant that no other code can have changed. */
  #resolved(node: Node, seen: readonly Node[] = []): Node {
    if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression')
      return this.#resolved(node.expression, seen);
    if (node.type !== 'Identifier' || seen.includes(node)) return node;
    const uses = [...this.#parents].filter(
      ([one, parent]) => one.type === node.type && one.name === node.name && !isKey(one, parent!),
    );
    const [declarator, ...others] = uses
      .filter(([one, parent]) => !('value' in parent! && parent.value === one))
      .map(([, parent]) => parent!);
    const isConstant = declarator?.type === 'VariableDeclarator' && others.length === 0;
    return isConstant && declarator.init ? this.#resolved(declarator.init, [...seen, node]) : node;
  }

  /** `path.join(__dirname, 'app', 'kit')` → `app/kit` */
  #pathOf(callee: Node, [first, ...rest]: readonly Node[]): string | undefined {
    const textOf = ({ start, end }: Node): string => this.source.text.slice(start!, end!);
    const parts = rest.map((part) => this.literalOf(part));
    const isPath =
      /^(path\.)?(join|resolve)$/.test(textOf(callee)) &&
      /^(__dirname|import\.meta\.dirname)$/.test(first ? textOf(first) : '') &&
      parts.every((part) => typeof part === 'string');
    return isPath ? path.posix.join(path.posix.dirname(this.source.path), ...parts) : undefined;
  }
}

function parse({ path: file, text }: SourceFile): Node | undefined {
  const options: babelParser.ParserOptions = {
    sourceType: 'unambiguous',
    plugins: /ts$/.test(file) ? ['typescript'] : [],
    errorRecovery: true,
    attachComment: false,
  };
  try {
    const isJson = /(\.json|rc)$/.test(file);
    return isJson ? babel().parseExpression(text, options) : babel().parse(text, options).program;
  } catch {
    // The app's own build says what is wrong with it.
    return undefined;
  }
}

function nameOf(node: Node): string | undefined {
  if (!('computed' in node)) return undefined;
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'StringLiteral') return key.value;
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** A method or a spread stands for itself, and is no literal. */
function valueOf(property: Node): Node {
  return property.type === 'ObjectProperty' ? property.value : property;
}

/** Whether it is the `b` of `a.b` or of `{ b: 1 }`, and so no variable. */
function isKey(node: Node, parent: Node): boolean {
  if (!('computed' in parent) || parent.computed) return false;
  return ('key' in parent ? parent.key : parent.property) === node;
}

function declaredBy(node: Node): Node[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local);
  if (node.type === 'ObjectPattern') return node.properties.map(valueOf);
  return node.type === 'VariableDeclarator' ? [node.id] : [];
}
