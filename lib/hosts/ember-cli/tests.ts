import path from 'node:path';
import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { StylesTree } from '../../broccoli/trees';
import { hasCss, WHOLE_FILE } from '../../compile/program';
import { editSources } from '../../rewrite/edit-sources';
import { ADDON_FOLDER } from '../../shared/browser-code';
import { afterGlobalCss, asOneElement, linkTag } from '../page';
import { testModules } from '../test-modules';
import { isUnderEmbroider } from './project';
import { addedScripts, after, GeneratedTree, overlay } from './trees';
import type { Addon, EmberApp, Tree } from './types';

const PAGE = 'tests/index.html';

/**
 * The contents of tests/, with the scoped CSS linked from its page, in one file. A test that has a
 * `<style scoped>` is rewritten. `folder` is their place, from the app's root.
 */
export function withScopedStyles(tests: Tree, folder: string, styles: StylesTree): Tree {
  const input = mergeTrees([
    funnel(tests, { include: ['index.html'], allowEmpty: true }),
    after(styles),
  ]);
  const link = asOneElement(linkTag(`{{rootURL}}assets/${WHOLE_FILE}`));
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

/** The modules for tests. A classic build wants them as AMD, which the app's Babel makes. */
export function testSupportTree(self: Addon): Tree | undefined {
  const files = testModules((name) => name in self.project.dependencies());
  const modules = mergeTrees(
    Object.entries(files).map(([request, file]) =>
      funnel(ADDON_FOLDER, { files: [file], getDestinationPath: () => `${request}/index.js` }),
    ),
  );
  if (isUnderEmbroider(self)) return modules;
  const babel = self.project.addons.find(({ name }) => name === 'ember-cli-babel');
  // Without the app's options, whose plugins may expect to see only the app's files.
  return babel?.transpileTree?.(modules, { 'ember-cli-babel': { compileModules: true } });
}

/** Embroider takes no script from app/styles, where tests may look for the table of a CSS module. */
export function keepScriptsOfStyles(app: EmberApp, self: Addon, styles: StylesTree): void {
  app.registry.add('js', {
    name: self.name,
    toTree: (tree) =>
      isUnderEmbroider(self)
        ? overlay(tree, funnel(addedScripts(styles, 'styles'), { destDir: app.name }))
        : tree,
  });
}
