import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Env } from '../project/options';
import { SetupError } from './browser';

/** Builds the app into `out` with its own ember-cli. */
export function buildWithHost(root: string, env: Env, out: string): void {
  const ember =
    fs.existsSync(path.join(root, 'ember-cli-build.js')) && binOf('ember-cli', 'bin/ember', root);
  if (!ember) {
    throw new SetupError(
      `There is no ember-cli build to run in ${root}.\n  Fix: Build the app for both environments, and give the folders with --dev and --prod.`,
    );
  }
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [ember, 'build', `--environment=${env}`, `--output-path=${out}`],
    { cwd: root, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status !== 0) throw new SetupError(`${stdout}${stderr}\nThe ${env} build failed.`.trim());
}

function binOf(name: string, bin: string, root: string): string | undefined {
  try {
    return path.join(require.resolve(`${name}/package.json`, { paths: [root] }), '..', bin);
  } catch {
    return undefined;
  }
}
