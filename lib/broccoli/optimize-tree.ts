import type { InputNode } from 'broccoli-node-api';
import { optimize } from '../optimize/optimize';
import type { Host, SourceDir } from '../project/host';
import { styleOutput } from '../rewrite/output';
import { CompileTree } from './compile-tree';
import { Stage, type Result, type TreeOptions } from './stage';

/** Takes a `CompileTree` or the contents of `src/`, and gives production's CSS and the manifest. */
export class OptimizeTree extends Stage {
  /** @internal */
  result!: Result;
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
    const { program, diagnostics } = this.#compiled.result;
    this.result = { program, diagnostics, styling: optimize(program, 'production') };
    this.write(styleOutput(program, this.result.styling, diagnostics));
  }
}
