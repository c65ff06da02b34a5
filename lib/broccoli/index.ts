import type { InputNode } from 'broccoli-node-api';
import type { Host } from '../project/host';
import { assemble } from './assemble';
import { stylesTree } from './rewrite-tree';
import type { TreeOptions } from './stage';

export { CompileTree } from './compile-tree';
export { ModuleMapTree } from './module-map-tree';
export { OptimizeTree } from './optimize-tree';
export { RewriteTree } from './rewrite-tree';
export type { Host, TreeOptions };

/**
 * Takes the contents of `src/`. Gives that folder back under `src/`, rewritten and without its
 * scoped stylesheets, beside the CSS in `assets/` and `stylegraph.json`.
 */
export function stylegraph(src: InputNode, options: TreeOptions = {}, host: Host = {}): InputNode {
  return assemble(src, stylesTree(src, options, host));
}
