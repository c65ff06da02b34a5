import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { hasCss, MAIN_STYLESHEET } from '../../compile/program';
import { afterGlobalCss, asOneElement, linkTag } from '../page/body';
import { GeneratedTree } from './generated-tree';
import { overlay } from './replace-trees';
import type { Tree } from './types';

const PAGE = 'tests/index.html';

/** The contents of tests/, with the scoped CSS linked from its page. Tests get it in one file. */
export function withTestPage(tests: Tree, styles: StylesTree): Tree {
  const input = mergeTrees([
    funnel(tests, { include: ['index.html'], allowEmpty: true }),
    // This adds no file. It is an input so that its result is there.
    funnel(styles, { exclude: ['**/*'] }),
  ]);
  const link = asOneElement(linkTag(`{{rootURL}}assets/${MAIN_STYLESHEET}`));
  const page = new GeneratedTree(input, 'tests', (files) =>
    files.isFile(PAGE) && hasCss(styles.result.program)
      ? [['index.html', afterGlobalCss(files.read(PAGE, []).text, link)]]
      : [],
  );
  return overlay(tests, page);
}
