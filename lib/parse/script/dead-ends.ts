import type * as t from '@babel/types';
import { append, NONE, wordSet } from '../../shared/collections';
import type { ScriptFacts } from './facts';
import { TEMPLATE_STAND_IN } from './module-links';
import { EMBERS_OWN, nameArguments, objectOf, type ScriptCall } from './name-arguments';
import { importedNameOf } from './requests';
import { nameOf, unwrap } from './syntax';

const COMPARISONS = wordSet('=== !== == != in');
const DOM_PROPERTIES = wordSet('className textContent innerText innerHTML href cookie');

interface Variable {
  name: string;
  /** The block that it is declared in. A `var` has none, as it can be used outside. */
  block?: t.Node;
  value?: t.Node | null;
}

/**
 * Finds the expressions whose value can't get to a `{{component}}` or a lookup. It is shown each
 * node of a script, and asked at the end.
 *
 *     this.route('about')      kind === 'list'      const id = `repo-${n}`; pusher.subscribe(id)
 */
export class DeadEnds {
  readonly #found = new Set<t.Node>();
  readonly #variables: Variable[] = [];
  readonly #uses = new Map<string, t.Node[]>();
  /** By the name on the left of `=`, what is on the right. */
  readonly #assigned = new Map<t.Node, t.Node>();
  readonly #ownFunctions = new Set<string | undefined>();
  readonly #ownCalls: [name: string, given: readonly t.Node[]][] = [];

  constructor(private readonly bindings: ScriptFacts['bindings']) {}

  visit(node: t.Node): void {
    switch (node.type) {
      case 'Identifier':
        return append(this.#uses, node.name, node);
      case 'ExportSpecifier':
        return this.visit(node.local);
      case 'ExportDefaultDeclaration':
        return node.declaration.type === 'Identifier' ? this.visit(node.declaration) : undefined;
      case 'Program':
      case 'BlockStatement':
        return this.#declare(node);
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.#call(node);
      case 'ExpressionStatement':
        if (node.expression.type === 'AssignmentExpression') this.#assign(node.expression);
        return;
      case 'FunctionDeclaration':
        return void this.#ownFunctions.add(node.id?.name);
      case 'ClassMethod':
      case 'ObjectMethod':
        return void this.#ownFunctions.add(nameOf(node));
      case 'ClassProperty':
      case 'ObjectProperty':
        if (node.value?.type.endsWith('FunctionExpression')) this.#ownFunctions.add(nameOf(node));
        if (node.type === 'ClassProperty' && nameOf(node) === TEMPLATE_STAND_IN)
          this.visit(node.key);
        return;
      default:
        for (const one of onlyLookedAt(node)) this.#add(one);
    }
  }

  /** `inlineTemplates` may use any variable that they mention. */
  all(inlineTemplates: readonly string[]): ReadonlySet<t.Node> {
    // A script's own `transitionTo` may do anything.
    for (const [name, given] of this.#ownCalls)
      if (EMBERS_OWN.has(name) || !this.#ownFunctions.has(name))
        for (const one of given) this.#add(one);

    // Last first, since a later variable may be made from an earlier one.
    for (const { name, block, value } of this.#variables.reverse()) {
      const isInBlock = ({ start }: t.Node): boolean =>
        !block || (block.start! <= start! && start! < block.end!);
      const uses = this.#uses.get(name)?.filter(isInBlock) ?? NONE;
      const isDeadEnd =
        uses.some((use) => this.#found.has(use)) &&
        uses.every((use) => this.#found.has(use) || this.#assigned.has(use)) &&
        !this.#uses.get(TEMPLATE_STAND_IN)?.some(isInBlock) &&
        !inlineTemplates.some((text) => text.includes(name));
      if (!isDeadEnd) continue;
      for (const one of [value, ...uses.map((use) => this.#assigned.get(use))])
        if (one) this.#add(one);
    }
    return this.#found;
  }

  #declare(block: t.Program | t.BlockStatement): void {
    for (const statement of block.body) {
      if (statement.type !== 'VariableDeclaration') continue;
      const scope = statement.kind === 'var' ? undefined : block;
      for (const { id, init } of statement.declarations)
        if (id.type === 'Identifier')
          this.#variables.push({ name: id.name, block: scope, value: init });
    }
  }

  #assign({ left, right }: t.AssignmentExpression): void {
    if (left.type === 'Identifier') this.#assigned.set(left, right);
    else if (DOM_PROPERTIES.has(nameOf(left) ?? '')) this.#add(right);
  }

  #call(call: ScriptCall): void {
    const name = importedNameOf(call.callee, this.bindings);
    if (name === undefined || call.arguments.length === 0) return;
    const link = call.callee.type === 'Identifier' && this.bindings.get(call.callee.name);
    if (link === 'other') return;
    const given = nameArguments(call, name, typeof link === 'object' ? link.request : undefined);
    if (given.length === 0) return;
    if (!link && (objectOf(call) ?? 'this') === 'this') this.#ownCalls.push([name, given]);
    else for (const one of given) this.#add(one);
  }

  #add(start: t.Node): void {
    const pending = [start];
    for (const node of pending) {
      this.#found.add(node);
      pending.push(...sourcesOf(node));
    }
  }
}

/** What a node compares, tests, or uses as a key or a type, and so doesn't pass on. */
function onlyLookedAt(node: t.Node): readonly t.Node[] {
  switch (node.type) {
    case 'BinaryExpression':
      return COMPARISONS.has(node.operator) ? [node.left, node.right] : NONE;
    case 'SwitchStatement':
      return [node.discriminant, ...node.cases.flatMap(({ test }) => test ?? [])];
    case 'IfStatement':
    case 'ConditionalExpression':
      return [node.test];
    case 'UnaryExpression':
      return [node.argument];
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? [node.property] : NONE;
    case 'TSLiteralType':
      return [node.literal];
    default:
      return NONE;
  }
}

/** What a value is chosen or joined from: `a ? 'x' : b + 'y'` → `'x'`, `b + 'y'` */
function sourcesOf(node: t.Node): readonly t.Node[] {
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'TemplateLiteral':
      return node.expressions;
    default:
      return unwrap(node) === node ? NONE : [unwrap(node)];
  }
}
