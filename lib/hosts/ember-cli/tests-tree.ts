import path from 'node:path';
import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { hasCss, MAIN_STYLESHEET } from '../../compile/program';
import { editSources } from '../../rewrite/edit-sources';
import { afterGlobalCss, asOneElement, linkTag } from '../page/body';
import { GeneratedTree } from './generated-tree';
import { overlay } from './replace-trees';
import type { Tree } from './types';

const PAGE = 'tests/index.html';

/**
 * The contents of tests/, with the scoped CSS linked from its page, in one file. A test that has a
 * `<style scoped>` is rewritten. `folder` is their place, from the app's root.
 */
export function withScopedStyles(tests: Tree, folder: string, styles: StylesTree): Tree {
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
  const rewritten = new GeneratedTree(input, 'tests', () => {
    const { program, styling } = styles.result;
    const { files, layout } = program.app.project;
    return [...editSources(program, styling)].flatMap(([file, text]): [string, string][] => {
      const inTests = path.relative(files.locate(folder), files.locate(file));
      const isTest = !inTests.startsWith('..') && !file.startsWith(`${layout.folder}/`);
      return isTest ? [[inTests, text]] : [];
    });
  });
  return overlay(tests, page, rewritten);
}
