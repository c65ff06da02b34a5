import type { InputNode } from 'broccoli-node-api';
import type { Host } from '../project/host';
import { moduleMapOutput } from '../rewrite/module-maps';
import { CompileTree } from './compile-tree';
import { Stage, type TreeOptions } from './stage';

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
