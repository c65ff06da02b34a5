import type * as t from '@babel/types';
import type { Import } from '../facts/script';
import { stringOf } from '../script/strings';
import { literalText, nameOf, spanOf, walk } from '../script/syntax';
import type { Pattern } from '../support/pattern';

export interface ModuleRequests {
  imports: Import[];
  /** Paths that are known in part, each of which brings in all the files that fit. */
  patterns: Pattern[];
}

/** Every way in which a module has the bundler bring in another. */
export function readRequests(program: t.Program): ModuleRequests {
  const requests: ModuleRequests = { imports: [], patterns: [] };
  const ignored = new Set<t.Node>();

  walk(program, (node) => {
    if (node.type === 'ExpressionStatement') ignored.add(withoutAwait(node.expression));
    requests.patterns.push(...patternsOf(node));
    const source = sourceOf(node);
    const request = literalText(source);
    if (request === undefined) {
      const pattern = source && stringOf(source);
      if (pattern) requests.patterns.push([...pattern, '']);
    } else {
      const lazily = ignored.has(node) ? 'for its effects' : 'for its exports';
      const isLazy = node.type === 'ImportExpression';
      requests.imports.push({
        request,
        isByName: false,
        ...spanOf(node),
        ...(isLazy && { lazily }),
      });
    }
    return true;
  });
  return requests;
}

export function isOnlyTypes(node: t.Node): boolean {
  const kind = 'importKind' in node ? node.importKind : 'exportKind' in node && node.exportKind;
  return kind === 'type' || kind === 'typeof';
}

function withoutAwait(node: t.Node): t.Node {
  const isWrapper = node.type === 'AwaitExpression' || node.type === 'UnaryExpression';
  return isWrapper ? withoutAwait(node.argument) : node;
}

function sourceOf(node: t.Node): t.Node | undefined {
  if (node.type === 'CallExpression') {
    const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
    return isRequire ? node.arguments[0] : undefined;
  }
  const isLink = /^(Import|Export\w+)Declaration$|^ImportExpression$/.test(node.type);
  return isLink && 'source' in node && !isOnlyTypes(node) ? (node.source ?? undefined) : undefined;
}

/** Vite's `import.meta.glob`, and webpack's `require.context` and `import.meta.webpackContext`. */
function patternsOf(node: t.Node): Pattern[] {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];
  const { object } = node.callee;
  const owner = object.type === 'MetaProperty' ? 'meta' : nameOf(object);
  const [first] = node.arguments;
  const given = first?.type === 'ArrayExpression' ? first.elements : [first];
  const texts = given.flatMap((one) => literalText(one) ?? []);

  switch (`${owner}.${nameOf(node.callee)}`) {
    case 'meta.glob':
      return texts.map((glob) => glob.split(/\*\*\/|[*?]|\{.*?\}|\[.*?\]|[@!+]?\(.*?\)/));
    case 'meta.webpackContext':
    case 'require.context':
      return texts.map((folder) => [folder.replace(/\/?$/, '/'), '']);
    default:
      return [];
  }
}
