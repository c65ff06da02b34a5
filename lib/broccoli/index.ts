import type { InputNode } from 'broccoli-node-api';
import type { Host } from '../project/host';
import { moduleMapOutput } from '../rewrite/module-maps';
import { Stage, type TreeOptions } from './stage';
import { assemble, CompileTree, stylesTree } from './trees';

export { CompileTree, OptimizeTree, RewriteTree } from './trees';
export type { Host, TreeOptions };

/**
 * Takes the contents of `src/`. Gives that folder back under `src/`, rewritten and without its
 * scoped stylesheets, beside the CSS in `assets/` and `stylegraph.json`.
 */
export function stylegraph(src: InputNode, options: TreeOptions = {}, host: Host = {}): InputNode {
  return assemble(src, stylesTree(src, options, host));
}

/** Takes a `CompileTree` or the contents of `src/`, and gives each entry's module map under `config/`. */
export class ModuleMapTree extends Stage {
  readonly #compiled: CompileTree;

  constructor(input: InputNode, options: TreeOptions = {}, host: Host = {}) {
    const compiled = input instanceof CompileTree ? input : new CompileTree(input, options, host);
    super(compiled, 'stylegraph: module maps');
    this.#compiled = compiled;
  }

  override build(): void {
    this.write(moduleMapOutput(this.#compiled.result.program));
  }
}
