import fs from 'node:fs';
import { Compiler } from '../../build';
import { optimize } from '../../optimize/optimize';
import { Files } from '../../project/files';
import type { Env, Options } from '../../project/options';
import { sourceEdits } from '../../rewrite/edit-sources';
import { MANIFEST } from '../../rewrite/manifest';
import { styleOutput } from '../../rewrite/output';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import { mappingOf, type StyleMapping } from '../jsx/mapping';

export type { RewrittenModule, StyleMapping } from '../jsx/mapping';
export { babelPlugin } from './plugin';

export interface JsxOptions extends Options {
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
  const bundler = { entries: () => [{ name: 'main', requests: [], importer: 'package.json' }] };
  const compiler = new Compiler(env, { ...options, split: false }, { bundler });
  const { program, diagnostics } = await compiler.compile(files);
  if (diagnostics.length > 0) console.warn(formatDiagnostics(diagnostics));

  const styling = optimize(program);
  const output = styleOutput(program, styling, []);
  output.delete(MANIFEST);
  return mappingOf(files, sourceEdits(program, styling), output);
}
