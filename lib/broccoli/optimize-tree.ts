import type { InputNode } from 'broccoli-node-api';
import type { Build } from '../build';
import type { Host, SourceDir } from '../project/host';
import { CompileTree } from './compile-tree';
import { Stage, type TreeOptions } from './stage';

/** Takes a `CompileTree` or the contents of `src/`, and gives production's CSS and the manifest. */
export class OptimizeTree extends Stage {
  /** @internal */
  result!: Build;
  /** @internal */
  readonly sourceDir: SourceDir;
  readonly #compiled: CompileTree;

  constructor(input: InputNode, options: TreeOptions = {}, host: Host = {}) {
    const compiled =
      input instanceof CompileTree
        ? input
        : new CompileTree(input, { env: 'production', ...options }, host);
    super(compiled, 'stylegraph: optimize');
    this.#compiled = compiled;
    this.sourceDir = compiled.sourceDir;
  }

  override build(): void {
    this.result = this.#compiled.result.optimized('production');
    this.write(this.result.styles());
  }
}
