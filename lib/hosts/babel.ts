import fs from 'node:fs';
import type * as t from '@babel/types';
import { decode } from '@jridgewell/sourcemap-codec';
import { Pipeline } from '../build';
import { DIALECT_STYLESHEET, type UserOptions } from '../dialects';
import { isOnlyTypes } from '../parse/script/requests';
import { walk } from '../parse/script/syntax';
import { Files } from '../project/files';
import type { Env } from '../project/options';
import { MANIFEST } from '../rewrite/manifest';
import { formatDiagnostics } from '../shared/diagnostics/format';
import { SourceFile } from '../shared/diagnostics/source-file';
import { describeUnreached, mappingOf, type RewrittenModule, type StyleMapping } from './jsx';

export type { RewrittenModule, StyleMapping } from './jsx';

export interface JsxOptions extends UserOptions {
  /** The modules that the app starts from, by their paths from its root. */
  entries: string[];
  /** By default `production` when `NODE_ENV` says so, else `development`. */
  env?: Env;
}

/** Analyzes a JSX app with no bundler's help. All its CSS is in one file, `assets/stylegraph.css`. */
export async function compileJsx(
  root: string,
  { env, ...options }: JsxOptions,
): Promise<StyleMapping> {
  env ??= process.env.NODE_ENV === 'production' ? 'production' : 'development';
  if (env !== 'production' && env !== 'development')
    throw new Error(`\`env\` must be production or development, not \`${env}\`.`);
  const files = new Files(fs.realpathSync.native(root));
  const jsx = { entries: () => [{ name: 'main', requests: [], importer: 'package.json' }] };
  const pipeline = new Pipeline(env, { ...options, split: false }, { jsx });
  const build = await pipeline.build(files);
  if (build.diagnostics.length > 0) console.warn(formatDiagnostics(build.diagnostics));

  const output = build.styles();
  output.delete(MANIFEST);
  return mappingOf(files, build.edits(), output);
}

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
