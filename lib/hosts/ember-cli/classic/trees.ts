import funnel from 'broccoli-funnel';
import { readAppInfo } from '../../../project/app-info';
import { Files } from '../../../project/files';
import { GeneratedTree } from '../generated-tree';
import { overlay } from '../replace-trees';
import type { EmberApp, Tree, Trees } from '../types';
import { classicModules } from './classic-modules';
import { entryFiles } from './entry-files';
import { movedTests, TESTS } from './moved-tests';

/**
 * Lets an ember-cli that knows only app/ build src/. Every module stays at `my-app/src/…`, so that
 * imports work as written, and gains a stand-in where today's resolver looks for it.
 */
export function classicTrees(app: EmberApp, src: Tree, root: string): Trees {
  // Mistakes in the app's config are the core's to report.
  const { moduleConfig } = readAppInfo(new Files(root), app.env, []);
  const { trees } = app;

  const modules = funnel(src, { destDir: 'src', exclude: [TESTS, 'ui/styles/**'] });
  const standIns = new GeneratedTree(src, 'src', (files) => [
    ...entryFiles(files),
    ...classicModules(files, app.name, moduleConfig),
  ]);
  const styles = funnel(src, { srcDir: 'ui/styles', allowEmpty: true });
  const tests = new GeneratedTree(src, 'src', (files) => movedTests(files, app.name));

  return {
    app: overlay(trees.app, modules, standIns),
    styles: overlay(trees.styles, styles),
    ...(app.tests && trees.tests && { tests: overlay(trees.tests, tests) }),
  };
}
