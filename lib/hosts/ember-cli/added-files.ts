import type { StylesTree } from '../../broccoli/rewrite-tree';
import { GeneratedTree } from './generated-tree';
import type { Tree } from './types';

/** The scripts that the build has added to one folder of the sources, such as `helpers`. */
export function addedScripts(styles: StylesTree, folder: string): Tree {
  const root = `${styles.sourceDir}/`;
  return new GeneratedTree(styles, folder, () =>
    [...styles.result.program.addedFiles]
      .filter(([file]) => file.startsWith(`${root}${folder}/`) && file.endsWith('.js'))
      .map(([file, code]) => [file.slice(root.length), code]),
  );
}
