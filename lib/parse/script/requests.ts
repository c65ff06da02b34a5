import type * as t from '@babel/types';
import type { ImportPattern } from '../../project/resolver/patterns';
import type { ScriptFacts } from './facts';
import { literalText, nameOf, spanOf, stringOf, unwrap } from './syntax';

const LOADERS = /^(require|requirejs|importSync)$/;

/** What an import that is an expression comes to, for a module with no exports. */
const STAND_INS: Partial<Record<t.Node['type'], string>> = {
  ImportExpression: 'Promise.resolve({})',
  CallExpression: 'Object()',
};

/** Notes what `node` imports, and says whether that is all there is to it. */
export function readRequest(node: t.Node, facts: ScriptFacts, isUnused: boolean): boolean {
  const pattern = patternIn(node);
  if (pattern) facts.patterns.push(pattern);
  const path = requestIn(node, facts.bindings);
  if (!path) return false;

  const request = literalText(path);
  if (request === undefined) {
    const built = stringOf(path);
    if (built) facts.patterns.push({ built });
    return false;
  }
  const standIn = STAND_INS[node.type];
  const isByName = !standIn && !(node.type === 'ImportDeclaration' && node.specifiers.length === 0);
  facts.imports.push({
    request,
    isByName,
    isOnlyTypes: isOnlyTypes(node),
    standIn,
    lazily:
      node.type === 'ImportExpression'
        ? isUnused
          ? 'for its effects'
          : 'for its exports'
        : undefined,
    ...spanOf(node),
  });
  return true;
}

/** `void await x` → `x` */
export function withoutAwait(node: t.Node): t.Node {
  const isWrapper = node.type === 'AwaitExpression' || node.type === 'UnaryExpression';
  return isWrapper ? withoutAwait(node.argument) : node;
}

/** The path in `import`, `export … from`, `import()`, `require()` or `importSync()`. */
function requestIn(node: t.Node, bindings: ScriptFacts['bindings']): t.Node | undefined {
  if (node.type === 'CallExpression') {
    const isLoader = LOADERS.test(importedNameOf(node.callee, bindings) ?? '');
    return isLoader && node.arguments[0] ? unwrap(node.arguments[0]) : undefined;
  }
  return 'source' in node && node.source ? unwrap(node.source) : undefined;
}

/** The name of a function as its own module exports it, whatever it is called here. */
export function importedNameOf(
  callee: t.Node,
  bindings: ScriptFacts['bindings'],
): string | undefined {
  const name = nameOf(callee);
  const link = callee.type === 'Identifier' ? bindings.get(callee.name) : undefined;
  return typeof link === 'object' && link.name !== 'default' ? link.name : name;
}

/** Vite's `import.meta.glob`, and webpack's `require.context` and `import.meta.webpackContext`. */
export function patternIn(node: t.Node): ImportPattern | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object } = node.callee;
  const owner = unwrap(object).type === 'MetaProperty' ? 'meta' : nameOf(object);
  const [first, options] = node.arguments;

  switch (`${owner}.${nameOf(node.callee)}`) {
    case 'meta.glob':
    case 'meta.globEager': {
      const list = first && unwrap(first);
      const given = list?.type === 'ArrayExpression' ? list.elements : [list];
      const base =
        options?.type === 'ObjectExpression' ? options.properties.find(isBase) : undefined;
      return {
        globs: given.flatMap((one) => literalText(one) ?? []),
        base: literalText(base?.value),
      };
    }
    case 'meta.webpackContext':
    case 'require.context': {
      const folder = first && stringOf(first)?.[0];
      return folder ? { built: [folder.replace(/\/?$/, '/'), ''] } : undefined;
    }
    default:
      return undefined;
  }
}

function isBase(property: t.Node): property is t.ObjectProperty {
  return property.type === 'ObjectProperty' && nameOf(property) === 'base';
}

export function isOnlyTypes(node: t.Node): boolean {
  const kind = 'importKind' in node ? node.importKind : 'exportKind' in node && node.exportKind;
  return kind === 'type' || kind === 'typeof';
}
