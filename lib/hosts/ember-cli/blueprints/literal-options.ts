import type * as babelParser from '@babel/parser';
import type { Node } from '@babel/types';
import type { CopiedOption } from '../../../dialect';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { lazy } from '../../../shared/lazy';

const babel = lazy<typeof babelParser>('@babel/parser');

export interface LiteralOption {
  /** Absent if none of it is a literal. */
  value?: unknown;
  /** What only running the config could tell, with its place: `cssModules.extension (build.js:4)`. */
  unread: string[];
}

/**
 * Reads an option from the text of the first config that has it. No config is run.
 *
 *     cssModules: { extension: 'scss', intermediateOutputPath: out }   →   { extension: 'scss' }
 */
export function readOption(
  { key, only, except = [] }: CopiedOption,
  configs: readonly SourceFile[],
): LiteralOption | undefined {
  for (const source of configs.filter(({ text }) => text.includes(key))) {
    const node = valueAt(key, parse(source));
    if (!node) continue;
    const placed = (name: string, at: Node): string =>
      `\`${name}\` in ${source.path}:${at.loc!.start.line}`;
    if (node.type !== 'ObjectExpression') {
      const value = literalOf(node);
      return { value, unread: value === undefined ? [placed(key, node)] : [] };
    }

    const [entries, unread]: [[string, unknown][], string[]] = [[], []];
    for (const property of node.properties) {
      const name = nameOf(property);
      if (name !== undefined && (except.includes(name) || (only && !only.includes(name)))) continue;
      const value = property.type === 'ObjectProperty' ? literalOf(property.value) : undefined;
      if (name !== undefined && value !== undefined) entries.push([name, value]);
      else unread.push(placed(name === undefined ? key : `${key}.${name}`, property));
    }
    return { value: entries.length > 0 ? Object.fromEntries(entries) : undefined, unread };
  }
  return undefined;
}

function parse({ path, text }: SourceFile): Node | undefined {
  try {
    return babel().parse(path.endsWith('.json') ? `(${text})` : text, {
      sourceType: 'unambiguous',
      plugins: /ts$/.test(path) ? ['typescript'] : [],
      errorRecovery: true,
    }).program;
  } catch {
    // The app's own build says what is wrong with it.
    return undefined;
  }
}

/** The value in the first `key: value` or `x.key = value`. */
function valueAt(key: string, tree: unknown): Node | undefined {
  if (typeof tree !== 'object' || tree === null) return undefined;
  const node = tree as Node;
  if (node.type === 'ObjectPattern') return undefined;
  if (node.type === 'ObjectProperty' && nameOf(node) === key) return node.value;
  if (node.type === 'AssignmentExpression' && nameOf(node.left) === key) return node.right;
  for (const inner of Object.values(tree)) {
    const found = valueAt(key, inner);
    if (found) return found;
  }
  return undefined;
}

function nameOf(node: Node): string | undefined {
  if (!('computed' in node)) return undefined;
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'StringLiteral') return key.value;
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

function literalOf(node: Node | null): unknown {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]!.value.cooked : undefined;
    case 'ArrayExpression': {
      const items = node.elements.map(literalOf);
      return items.includes(undefined) ? undefined : items;
    }
    case 'ObjectExpression': {
      const entries = node.properties.map((one) => [
        nameOf(one),
        one.type === 'ObjectProperty' ? literalOf(one.value) : undefined,
      ]);
      return entries.some((entry) => entry.includes(undefined))
        ? undefined
        : Object.fromEntries(entries);
    }
    default:
      return undefined;
  }
}
