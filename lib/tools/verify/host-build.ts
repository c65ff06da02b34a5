import { spawnSync } from 'node:child_process';
import { Files } from '../../project/files';
import type { Env } from '../../project/options';
import { SetupError } from './browser';

interface Tool {
  /** The app uses the tool if it has this config file, under some extension. */
  config: string;
  bin: string;
  argsFor(env: Env, out: string): string[];
}

/** A Vite app has an ember-cli build too, so Vite comes first. */
const TOOLS: Tool[] = [
  {
    config: 'vite.config',
    bin: 'vite/bin/vite.js',
    argsFor: (env, out) => ['build', `--mode=${env}`, `--outDir=${out}`],
  },
  {
    config: 'ember-cli-build',
    bin: 'ember-cli/bin/ember',
    argsFor: (env, out) => ['build', `--environment=${env}`, `--output-path=${out}`],
  },
];

const EXTENSIONS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];

/** Builds the app into `out` with its own Vite or ember-cli. */
export function buildWithHost(root: string, env: Env, out: string): void {
  const files = new Files(root);
  const tool = TOOLS.find(({ config }) =>
    EXTENSIONS.some((end) => files.isFile(`${config}.${end}`)),
  );
  const bin = tool && files.inPackage(tool.bin);
  if (!bin) {
    throw new SetupError(
      `There is no ember-cli build to run in ${root}, nor a Vite one.\n  Fix: Build the app yourself, and give the folders with --dev and --prod, or --before and --prod.`,
    );
  }
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [files.locate(bin), ...tool.argsFor(env, out)],
    { cwd: root, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status !== 0) throw new SetupError(`${stdout}${stderr}\nThe ${env} build failed.`.trim());
}
