import { Stage } from '../../broccoli/stage';
import { Files } from '../../project/files';
import type { Tree } from './types';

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
