import type { Binding, NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { nameOf } from '../../../parse/script/syntax';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { takesClasses } from './plain-classes';

/** Something about a node that keeps the build from knowing an element's styles. */
export class Escape extends Refusal {
  constructor(
    readonly node: t.Node,
    message: string,
    fix: string,
  ) {
    super(message, fix);
  }
}

/** A style as it is written: its block, the names after that, and the call if it is a state. */
export interface StyleMention {
  local: string;
  names: string[];
  call?: t.CallExpression | t.OptionalCallExpression;
}

export interface Variable {
  name: string;
  init: t.Node;
  uses: number;
}

const WHERE_STYLES_GO =
  'Write it in `class` or `className`: alone, after `?`, `:` or `&&`, in a template literal, or as a key for obj-str.';

/**
 * Follows each mention of a block out through the expressions around it, to the attribute,
 * assignment or variable that takes it. That path is its trail.
 *
 *     <a className={on ? tabs.tab : ''}>   →   tabs.tab, then the conditional, then className
 */
export class Trails {
  /** Every expression that a style is on its way out through. */
  readonly styled = new Set<t.Node>();
  readonly mentions = new Map<t.Node, StyleMention>();
  /** By the identifiers that read them. */
  readonly readings = new Map<t.Node, Variable>();
  readonly variables = new Map<Binding, Variable>();
  /** Where the trails end: in attributes, or in what is assigned to `className` or returned for it. */
  readonly attributes = new Set<t.Node>();
  readonly expressions = new Map<t.Node, 'expression' | 'appended'>();
  readonly escapes: Escape[] = [];

  constructor(private readonly isObjStr: (call: NodePath) => boolean) {}

  fromBlock({ identifier, path, referencePaths, constantViolations }: Binding): void {
    for (const reference of [...referencePaths, ...constantViolations]) {
      if (isInType(reference)) continue;
      this.attempt(() => {
        const end = this.#readMention(
          reference,
          identifier.name,
          path.isImportNamespaceSpecifier(),
        );
        this.#follow(end, identifier.name);
      });
    }
  }

  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Escape)) throw error;
      this.escapes.push(error);
      return undefined;
    }
  }

  #readMention(start: NodePath, local: string, isNamespace: boolean): NodePath {
    let path = start;
    const names: string[] = [];
    for (
      ;
      path.key === 'object' && /^(Optional)?Member/.test(path.parent.type);
      path = path.parentPath!
    ) {
      const name = nameOf(path.parent);
      if (name === undefined) {
        throw new Escape(
          path.parent,
          `The build can't tell which style of \`${local}\` this is.`,
          'Name each one, as in `big ? tabs.large : tabs.small`, or make it a state: `tabs.tab.size(size)`.',
        );
      }
      names.push(name);
    }
    if (isNamespace && names[0] === 'default') names.shift();
    const isCall =
      names.length > 0 && path.key === 'callee' && path.parent.type !== 'NewExpression';
    const end = isCall ? path.parentPath! : path;
    const call = isCall ? (end.node as StyleMention['call']) : undefined;
    this.mentions.set(end.node, { local, names, call });
    return end;
  }

  #follow(start: NodePath, name: string, variable?: Variable): void {
    const trail = [(!variable && this.#callWithKey(start)) || start];
    while (passesOn(trail.at(-1)!)) trail.push(trail.at(-1)!.parentPath!);
    const root = trail.at(-1)!;
    const { node: end, parent } = root;
    const [attribute, ofFunction] = [attributeOf(root), attributeOf(functionReturning(root))];

    if (attribute && (variable || takesClasses(attribute))) {
      this.attributes.add(attribute);
    } else if (ofFunction && takesClasses(ofFunction)) {
      this.expressions.set(end, 'expression');
    } else if (
      root.key === 'right' &&
      parent.type === 'AssignmentExpression' &&
      isClassName(parent)
    ) {
      this.expressions.set(end, parent.operator === '=' ? 'expression' : 'appended');
    } else if (root.key === 'init' && (parent as t.VariableDeclarator).id.type === 'Identifier') {
      this.#store(root, ((parent as t.VariableDeclarator).id as t.Identifier).name);
    } else if (variable && root.findParent(isLogging)) {
      return;
    } else {
      const what = variable ? `\`${name}\` holds styles, and` : `This style of \`${name}\``;
      throw new Escape(
        start.node,
        `${what} is used where the build can't follow it.`,
        WHERE_STYLES_GO,
      );
    }

    for (const { node } of trail) this.styled.add(node);
    if (!variable) return;
    variable.uses++;
    this.readings.set(start.node, variable);
  }

  #store({ node, scope }: NodePath, name: string): void {
    const binding = scope.getBinding(name)!;
    if (this.variables.has(binding)) return;
    const variable = { name, init: node, uses: 0 };
    this.variables.set(binding, variable);
    // To Babel, a `var` in a loop assigns itself again.
    for (const change of binding.constantViolations.filter((one) => one !== binding.path)) {
      const message = `\`${name}\` holds styles, so it can't be assigned again.`;
      this.escapes.push(
        new Escape(change.node, message, 'Use `condition ? a : b` where the variable is declared.'),
      );
    }
    for (const reference of binding.referencePaths) {
      if (!isInType(reference)) this.attempt(() => this.#follow(reference, name, variable));
    }
  }

  #callWithKey(path: NodePath): NodePath | undefined {
    const isKey = path.key === 'key' && path.parent.type === 'ObjectProperty';
    const object = isKey ? path.parentPath!.parentPath! : undefined;
    const isGiven = object?.listKey === 'arguments' && this.isObjStr(object.parentPath!);
    return isGiven ? object.parentPath! : undefined;
  }
}

/** Whether an expression's value becomes all or part of its parent's. */
function passesOn({ parent, parentPath, key }: NodePath): boolean {
  switch (parent.type) {
    case 'ConditionalExpression':
      return key !== 'test';
    case 'LogicalExpression':
      return key === 'right';
    case 'BinaryExpression':
      return parent.operator === '+';
    case 'TemplateLiteral':
      return parentPath!.parent.type !== 'TaggedTemplateExpression';
    default:
      return isCast(parent);
  }
}

export function isCast(node: t.Node): node is t.TSAsExpression {
  return /^(TS(As|Satisfies|NonNull)|TypeCast)Expression$/.test(node.type);
}

function attributeOf(path: NodePath | null): t.JSXAttribute | undefined {
  const owner =
    path?.parent.type === 'JSXExpressionContainer' ? path.parentPath!.parent : undefined;
  return owner?.type === 'JSXAttribute' ? owner : undefined;
}

function functionReturning(path: NodePath): NodePath | null {
  const isReturned =
    path.parent.type === 'ReturnStatement' ||
    (path.key === 'body' && path.parent.type === 'ArrowFunctionExpression');
  return isReturned ? path.getFunctionParent() : null;
}

function isClassName({ left, operator }: t.AssignmentExpression): boolean {
  return (
    left.type === 'MemberExpression' && nameOf(left) === 'className' && /^\+?=$/.test(operator)
  );
}

function isLogging({ node }: NodePath): boolean {
  const callee = node.type === 'CallExpression' ? node.callee : undefined;
  return callee?.type === 'MemberExpression' && nameOf(callee.object) === 'console';
}

function isInType(path: NodePath): boolean {
  return !!path.findParent((above) => above.isTSType() || above.isFlowType());
}
