import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { InputNode } from 'broccoli-node-api';
import type { Host } from '../project/project';
import { RewriteTree, stylesTree } from './rewrite-tree';
import type { TreeOptions } from './stage';

export { CompileTree } from './compile-tree';
export { OptimizeTree } from './optimize-tree';
export { RewriteTree } from './rewrite-tree';
export type { Host, TreeOptions };

/**
 * Takes the contents of `src/`. Gives that folder back under `src/`, rewritten and without its
 * scoped stylesheets, beside the CSS in `assets/` and `stylegraph.json`.
 */
export function stylegraph(src: InputNode, options: TreeOptions = {}, host: Host = {}): InputNode {
  const styles = stylesTree(src, options, host);
  const untouched = funnel(src, { destDir: 'src', exclude: ['ui/!(styles)/**/stylesheet.css'] });
  return mergeTrees([untouched, new RewriteTree(styles), styles], {
    overwrite: true,
    annotation: 'stylegraph',
  });
}
