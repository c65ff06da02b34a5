import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import { Stage } from '../../broccoli/stage';
import type { StylesTree } from '../../broccoli/trees';
import { Files } from '../../project/files';
import type { Tree } from './types';

const MAP_COMMENT = /\s*\/\*# sourceMappingURL=\S+ \*\/\s*$/;

type Generate = (files: Files) => Iterable<[path: string, content: string | Buffer]>;

/** A tree of the files that a function makes from another tree, which it sees under `folder`. */
export class GeneratedTree extends Stage {
  readonly #folder: string;
  readonly #generate: Generate;

  constructor(input: Tree, folder: string, generate: Generate) {
    super(input, `stylegraph: generated from ${folder}`);
    this.#folder = folder;
    this.#generate = generate;
  }

  override build(): void {
    const input = this.inputPaths[0]!;
    this.write(new Map(this.#generate(new Files(input, { [this.#folder]: input }))));
  }
}

export function overlay(existing: Tree | null | undefined, ...added: Tree[]): Tree {
  return mergeTrees(existing ? [existing, ...added] : added, { overwrite: true });
}

/** A tree with no files. As an input, it has Broccoli build `tree` first, and watch it. */
export function after(tree: Tree): Tree {
  return funnel(tree, { exclude: ['**/*'] });
}

/** The scripts that the build has added to one folder of the sources, such as `helpers`. */
export function addedScripts(styles: StylesTree, folder: string): Tree {
  const root = `${styles.sourceDir}/`;
  return new GeneratedTree(styles, folder, () =>
    [...styles.result.program.addedFiles]
      .filter(([file]) => file.startsWith(`${root}${folder}/`) && file.endsWith('.js'))
      .map(([file, code]) => [file.slice(root.length), code]),
  );
}

/** A stylesheet without the comment that names its source map. */
export function codeOf(files: Files, stylesheet: string): string {
  return files.bytes(stylesheet).toString().replace(MAP_COMMENT, '');
}
