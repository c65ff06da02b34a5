import fs from 'node:fs';
import { Pipeline } from '../../build';
import type { UserOptions } from '../../dialects';
import { Files } from '../../project/files';
import type { Env } from '../../project/options';
import { MANIFEST } from '../../rewrite/manifest';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import { mappingOf, type StyleMapping } from '../jsx/mapping';

export type { RewrittenModule, StyleMapping } from '../jsx/mapping';
export { babelPlugin } from './plugin';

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
