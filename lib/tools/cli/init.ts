import fs from 'node:fs';
import path from 'node:path';
import { Package } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import { setUp } from '../../setup/set-up';
import { table } from '../../shared/diagnostics/format';
import { UsageError, type Command } from './command';
import { print, printError } from './terminal';

/** Deep enough for `packages/group/app`. */
const DEPTH = 3;

export const init: Command = {
  summary: 'Add the plugin to the build, and move over from another CSS tool.',
  flags: { 'dry-run': { help: 'say what it would do, and write nothing' } },
  examples: ['--dry-run', 'path/to/app'],

  run(root, flags) {
    const pkg = Package.at(root);
    const members = hasSources(pkg) ? [] : emberPackagesIn(root, DEPTH);
    if (members.length > 0) {
      const calls = members.map((one) => [`npx stylegraph init ${path.relative('.', one)}`]);
      throw new UsageError(
        `${root} is not itself an app or addon. Set up each of its packages that has styles:\n\n${table(calls)}`,
      );
    }
    if (!pkg.files.isFile('package.json'))
      throw new UsageError(
        `There is no package.json in ${root}. Give the folder of an app or addon.`,
      );

    setUp(root, { say: print, warn: printError }, flags.has('dry-run'));
    if (flags.has('dry-run')) print('This was a dry run, so no file has changed.');
    return 0;
  },
};

function hasSources({ files }: Package): boolean {
  return files.isFile('package.json') && files.isFolder(sourceDirOf(files));
}

function emberPackagesIn(folder: string, depth: number): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .flatMap(({ name }) => {
      const pkg = Package.at(path.join(folder, name));
      const isEmber =
        pkg.isLibrary ||
        Object.keys(pkg.ranges).some((one) =>
          /^(ember-source|ember-cli|@glimmer\/application)$/.test(one),
        );
      if (isEmber && hasSources(pkg)) return pkg.root;
      return depth > 1 ? emberPackagesIn(pkg.root, depth - 1) : [];
    });
}
