import type * as t from '@babel/types';
import type { Import, ScriptFacts } from '../../../parse/script/facts';
import { isOnlyTypes, requestIn } from '../../../parse/script/requests';
import { literalText, spanOf, walk } from '../../../parse/script/syntax';

/** The modules that a module has the bundler bring in by their whole path. */
export function readImports(program: t.Program, { bindings }: ScriptFacts): Import[] {
  const imports: Import[] = [];
  const ignored = new Set<t.Node>();

  walk(program, (node) => {
    if (node.type === 'ExpressionStatement') ignored.add(withoutAwait(node.expression));
    const request = isOnlyTypes(node) ? undefined : literalText(requestIn(node, bindings));
    if (request === undefined) return true;
    const lazily = ignored.has(node) ? 'for its effects' : 'for its exports';
    const isLazy = node.type === 'ImportExpression';
    imports.push({ request, isByName: false, ...spanOf(node), ...(isLazy && { lazily }) });
    return true;
  });
  return imports;
}

function withoutAwait(node: t.Node): t.Node {
  const isWrapper = node.type === 'AwaitExpression' || node.type === 'UnaryExpression';
  return isWrapper ? withoutAwait(node.argument) : node;
}
