import path from 'node:path';
import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import { assemble } from '../../broccoli/assemble';
import { stylesTree } from '../../broccoli/rewrite-tree';
import { Pipeline } from '../../build';
import { MAIN_STYLESHEET } from '../../compile/program';
import { Files } from '../../project/files';
import { Package } from '../../project/packages';
import { AddonStylesTree } from './addon-styles-tree';
import { otherAddons } from './addons';
import { webpackAliases } from './aliases';
import { appRoot } from './app-root';
import { classicTrees } from './classic/trees';
import { cssPipelineOf } from './css-pipeline';

import { isUnderEmbroider, keepScriptsOfStyles } from './embroider';
import { findGlobalStyles } from './global-styles';
import { compileLibraries } from './library/compile-library';
import { LoaderTree } from './loader-tree';
import { leaveToVite, takesOverSass } from './main-stylesheet';
import { publicTree } from './public-tree';
import { appTrees, overlay, replaceTrees } from './replace-trees';
import { packageCopies } from './source-packages';
import { withScopedStyles } from './tests-tree';
import type { Addon, EmberApp, Tree, Trees } from './types';
import { notify, userOptions } from './user-options';

const PAGES = { src: 'src/ui/index.html', app: 'app/index.html' };

type AppFolder = keyof typeof PAGES;

/** Puts the compiled sources in place of the app's own. Returns whether there were any. */
export function buildApp(app: EmberApp, self: Addon): boolean {
  const { project } = app;
  const files = new Files(appRoot(project));
  const sourceDir = sourceDirOf(app, files);
  if (!sourceDir) {
    if ('@embroider/vite' in project.dependencies()) leaveToVite(app, files);
    return false;
  }
  const hasPage = files.isFile(PAGES[sourceDir]);
  if (!hasPage) notify(project, describeNoPage(PAGES[sourceDir]));

  const written = writtenTree(app, files, sourceDir);
  const addons = otherAddons(self);
  const libraries = compileLibraries(addons, self);
  const addonStyles = new AddonStylesTree(project, () => takesOverSass(app, files, sourceDir));
  const { candidates } = new Pipeline('development', userOptions(app)).settings(files, []);
  const watched = candidates.map(({ folder }) => files.locate(folder));
  const input = mergeTrees([
    written,
    // These add no file. They are inputs so that they are there, and watched, when the app is compiled.
    ...[...libraries.values(), ...watched].map((tree) => funnel(tree, { exclude: ['**/*'] })),
    addonStyles,
  ]);

  const isBridged = sourceDir === 'src' && !app.getSrc;
  const env = app.env === 'production' ? 'production' : 'development';
  // Tests render components outside any route, so they get all the CSS and every module.
  const forTests = app.tests && { split: false, prune: false };
  const testFolder = files.pathOf(path.join(project.root, 'tests'));
  const styles = stylesTree(
    input,
    { ...userOptions(app), ...forTests, ...(!hasPage && { split: false }), root: files.root, env },
    {
      name: app.name,
      options: app.options,
      sourceDir,
      templateOnlyWrapper: isBridged ? false : hasTemplateOnlyWrapper(app, sourceDir),
      expandLocalLookup: isBridged,
      globalStyles: () => findGlobalStyles(app, self, libraries),
      addonModules: () =>
        addons.flatMap(({ root, treePaths }) => Package.at(root).appModules(treePaths['app'])),
      aliases: () => webpackAliases(app, self),
      cssPipeline: cssPipelineOf(app, self, addons),
      buildsPackages: () => isUnderEmbroider(self),
      testFolder: app.tests ? testFolder : undefined,
      addonStyleFolders: () => addonStyles.folders,
      warn: (text) => project.ui.writeLine(text, 'WARNING'),
    },
  );

  if (app.tests) keepScriptsOfStyles(app, self, styles);
  const output = assemble(written, styles, new LoaderTree(styles, app, self));
  const compiled = funnel(output, { srcDir: sourceDir });
  const trees: Trees = isBridged
    ? classicTrees(app, compiled, files.root)
    : sourceDir === 'src'
      ? { src: compiled }
      : appTrees(app, compiled, files);
  const assets = overlay(
    app.trees.public,
    publicTree(output, styles, app, self),
    packageCopies(styles, project.root),
  );
  const tests = app.tests && (trees.tests ?? app.trees.tests);
  replaceTrees(
    app,
    {
      ...trees,
      public: assets,
      ...(tests && { tests: withScopedStyles(tests, testFolder, styles) }),
    },
    written,
  );
  return true;
}

function describeNoPage(page: string): string {
  return `there is no ${page}, so nothing loads the scoped CSS. Add that page, or link assets/${MAIN_STYLESHEET} from your own, after all global CSS.`;
}

function sourceDirOf({ project, getSrc }: EmberApp, files: Files): AppFolder | undefined {
  // The Vite plugin builds such an app, and Embroider's trees are only for its v1 addons.
  if ('@embroider/vite' in project.dependencies()) return undefined;
  if (!files.isFolder('src/ui')) return files.isFolder('app') ? 'app' : undefined;
  if (!getSrc || project.isModuleUnification?.()) return 'src';
  notify(project, 'this ember-cli ignores src/ unless you set EMBER_CLI_MODULE_UNIFICATION=true.');
  return undefined;
}

/** For app/, the core's reading of the app's Ember version and optional features stands. */
function hasTemplateOnlyWrapper(
  { project, env }: EmberApp,
  folder: AppFolder,
): boolean | undefined {
  if (folder === 'app') return undefined;
  return !project.config(env).EmberENV?._TEMPLATE_ONLY_GLIMMER_COMPONENTS;
}

/** The app may have handed ember-cli a tree of its own, as a node or as a path. */
function writtenTree({ trees, project }: EmberApp, files: Files, folder: AppFolder): Tree {
  const tree = trees[folder] ?? files.locate(folder);
  return typeof tree === 'string' ? path.resolve(project.root, tree) : tree;
}
