import fs from 'node:fs';
import path from 'node:path';
import { closure } from '../shared/collections';
import { Files } from './files';
import { inRepoAddonsOf, isAddon, manifestOf } from './package-json';

/** The real folders of an app's addons, and of the addons that those depend on, nearest first. */
export function installedAddons(appRoot: string): string[] {
  const addonsOf = (root: string): string[] => {
    const files = new Files(root);
    const { dependencies, devDependencies } = manifestOf(files);
    const listed = Object.keys({ ...dependencies, ...(root === appRoot && devDependencies) })
      .flatMap((name) => files.inPackage(`${name}/package.json`) ?? [])
      .map((file) => path.posix.dirname(file));
    return [...listed, ...inRepoAddonsOf(files)]
      .filter((folder) => {
        const manifest = manifestOf(files, folder);
        return isAddon(manifest) || manifest['ember-addon'];
      })
      .map((folder) => fs.realpathSync(files.locate(folder)));
  };
  return [...closure(addonsOf(appRoot), addonsOf)];
}
