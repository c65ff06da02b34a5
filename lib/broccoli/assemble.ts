import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { InputNode } from 'broccoli-node-api';
import { isScript, isStylesheet, isTemplate, isTest } from '../project/file-kinds';
import { RewriteTree, type StylesTree } from './rewrite-tree';

/** The sources as rewritten for `styles`, with those styles, and any trees to lay over them. */
export function assemble(src: InputNode, styles: StylesTree, ...overlays: InputNode[]): InputNode {
  const destDir = styles.sourceDir;
  const untouched = funnel(src, {
    destDir,
    exclude: [(file: string) => isOurs(`${destDir}/${file}`)],
  });
  return mergeTrees([untouched, new RewriteTree(styles), styles, ...overlays], {
    overwrite: true,
    annotation: 'stylegraph',
  });
}

/** The rewrite tree gives these, since only the build knows which of them stay. */
function isOurs(file: string): boolean {
  return !isTest(file) && (isScript(file) || isTemplate(file) || isStylesheet(file));
}
