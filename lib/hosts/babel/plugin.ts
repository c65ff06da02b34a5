import type * as t from '@babel/types';
import { decode } from '@jridgewell/sourcemap-codec';
import { DIALECT_STYLESHEET } from '../../dialects';
import { isOnlyTypes } from '../../parse/script/requests';
import { walk } from '../../parse/script/syntax';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { describeUnreached, type RewrittenModule, type StyleMapping } from '../jsx/mapping';

type Parse = (code: string, options: object) => t.File;

interface ImportPath {
  node: t.ImportDeclaration;
  buildCodeFrameError(message: string): Error;
}

/** Rewrites each module as its `mapping` says, before any other plugin sees it. */
export function babelPlugin(_babel: unknown, { mapping }: { mapping?: StyleMapping }): object {
  if (typeof mapping?.rewrite !== 'function')
    throw new Error('`babelPlugin` needs the option `mapping`, which `compileJsx` gives.');

  return {
    name: 'stylegraph',
    parserOverride(text: string, options: { sourceFileName?: string }, parse: Parse) {
      const file = options.sourceFileName;
      const module = file && mapping.rewrite(file);
      if (!module) return undefined;
      if (module.original !== text.replace(/^\ufeff/, ''))
        throw new Error(
          'This file has changed since it was analyzed.\n  Fix: Call `compileJsx` again.',
        );
      return placedAsWritten(parse(module.code, options), module);
    },
    visitor: {
      ImportDeclaration(path: ImportPath, { filename = 'This module' }) {
        const request = path.node.source.value;
        if (DIALECT_STYLESHEET.test(request) && !isOnlyTypes(path.node))
          throw path.buildCodeFrameError(describeUnreached(filename, request));
      },
    },
  };
}

/** Babel makes its source map from the nodes' places, so these have to be those in the file. */
function placedAsWritten(file: t.File, module: RewrittenModule): t.File {
  const lines = decode(JSON.parse(module.map()).mappings);
  const rewritten = new SourceFile('', module.code);
  const moved = (position: t.SourceLocation['start']): t.SourceLocation['start'] => {
    const { line, column } = rewritten.positionAt(position.index);
    const segments = lines[line - 1] ?? [];
    const segment = segments.findLast(([at]) => at < column) ?? segments[0];
    return segment?.length === 4
      ? { ...position, line: segment[2] + 1, column: segment[3] }
      : position;
  };
  walk(file, (node) => {
    node.loc &&= { ...node.loc, start: moved(node.loc.start), end: moved(node.loc.end) };
    return true;
  });
  return file;
}
