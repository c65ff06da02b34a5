import path from 'node:path';
import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import { assemble, stylesTree, type StylesTree } from '../../broccoli/trees';
import { Pipeline } from '../../build';
import { WHOLE_FILE } from '../../compile/program';
import { Files } from '../../project/files';
import type { SourceDir } from '../../project/host';
import { Package } from '../../project/packages';
import type { Project } from '../../project/project';
import { bridgedTrees } from './bridge';
import { cssPipelineOf, webpackAliases } from './build-options';
import { LoaderTree, publicTree } from './delivery';
import { AddonStylesTree, findGlobalStyles } from './global-styles';
import { compileLibraries } from './library';
import { appRoot, isUnderEmbroider, notify, otherAddons, userOptions, usesVite } from './project';
import { packageCopies } from './source-packages';
import { keepScriptsOfStyles, withScopedStyles } from './tests';
import { after, GeneratedTree, overlay } from './trees';
import { RebuildTrigger } from './trigger';
import type { Addon, EmberApp, Tree, Trees } from './types';

const PAGES = { src: 'src/ui/index.html', app: 'app/index.html' };

type AppFolder = keyof typeof PAGES;

/** Puts the compiled sources in place of the app's own. Gives their styles, if there were any. */
export function buildApp(app: EmberApp, self: Addon): StylesTree | undefined {
  const { project } = app;
  const files = new Files(appRoot(project));
  // The Vite plugin builds such an app, and Embroider's trees are only for its v1 addons.
  if (usesVite(project)) {
    leaveToVite(app, files);
    return undefined;
  }
  const sourceDir = sourceDirOf(app, files);
  if (!sourceDir) return undefined;
  const hasPage = files.isFile(PAGES[sourceDir]);
  if (!hasPage) notify(project, describeNoPage(PAGES[sourceDir]));

  const written = writtenTree(app, files, sourceDir);
  const addons = otherAddons(self);
  const libraries = compileLibraries(addons, self);
  const addonStyles = new AddonStylesTree(project, () => takesOverSass(app, files, sourceDir));
  const { candidates } = new Pipeline('development', userOptions(app)).settings(files, []);
  const trigger = new RebuildTrigger(sourceDir);
  const watched = [...candidates.map(({ folder }) => files.locate(folder)), trigger.folder];
  const input = mergeTrees([
    written,
    ...[...libraries.values(), ...watched].map(after),
    addonStyles,
  ]);

  const isBridged = sourceDir === 'src' && !app.getSrc;
  const env = app.env === 'production' ? 'production' : 'development';
  // Tests render components outside any route, so they get all the CSS and every module.
  const forTests = app.tests && { split: false, prune: false };
  const testFolder = files.pathOf(path.join(project.root, 'tests'));
  const styles = stylesTree(
    input,
    { ...userOptions(app), root: files.root, env },
    {
      name: app.name,
      options: app.options,
      sourceDir,
      templateOnlyWrapper: isBridged ? false : hasTemplateOnlyWrapper(app, sourceDir),
      expandLocalLookup: isBridged,
      finishesPage: true,
      bundler: () => (isUnderEmbroider(self) ? 'Embroider' : undefined),
      overrides: { ...forTests, ...(!hasPage && { split: false }) },
      globalStyles: () => findGlobalStyles(app, self, libraries),
      addonModules: () =>
        addons.flatMap(({ root, treePaths }) => Package.at(root).appModules(treePaths['app'])),
      aliases: () => webpackAliases(app, self),
      cssPipeline: cssPipelineOf(app, self, addons),
      buildsPackages: () => isUnderEmbroider(self),
      testFolder: app.tests ? testFolder : undefined,
      addonStyleFolders: () => addonStyles.folders,
      onBuild: (read) => trigger.follow(read),
      warn: (text) => project.ui.writeLine(text, 'WARNING'),
    },
  );

  if (app.tests) keepScriptsOfStyles(app, self, styles);
  const output = assemble(written, styles, new LoaderTree(styles, app, self));
  const compiled = funnel(output, { srcDir: sourceDir });
  const trees: Trees = isBridged
    ? bridgedTrees(app, compiled, files.root)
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
  return styles;
}

function describeNoPage(page: string): string {
  return `there is no ${page}, so nothing loads the scoped CSS. Add that page, or link assets/${WHOLE_FILE} from your own, after all global CSS.`;
}

function sourceDirOf({ project, getSrc }: EmberApp, files: Files): AppFolder | undefined {
  if (!files.isFolder('src/ui')) return files.isFolder('app') ? 'app' : undefined;
  if (!getSrc || project.isModuleUnification?.()) return 'src';
  notify(project, 'this ember-cli ignores src/ unless you set EMBER_CLI_MODULE_UNIFICATION=true.');
  return undefined;
}

/** For app/, the build works this out from the app's Ember version and optional features. */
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

/**
 * Gives ember-cli other trees to build, while its linters go on reading the files as written.
 * Their positions must be the user's, and ember-cli-eslint throws on a merged tree.
 */
function replaceTrees(app: EmberApp, replacements: Trees, src: Tree): void {
  const written = { ...app.trees };
  const lint = app.addonLintTree.bind(app);

  Object.assign(app.trees, replacements);
  app.addonLintTree = (type, tree) =>
    lint(type, type in replacements ? (written[type as keyof Trees] ?? src) : tree);
}

/** ember-cli reads two folders of app/ through trees of their own, unless the app gave it others. */
function appTrees({ trees, project }: EmberApp, compiled: Tree, files: Files): Trees {
  const replacements: Trees = { app: compiled };
  for (const name of ['styles', 'templates'] as const) {
    const folder = trees[name] && folderOf(trees[name]);
    if (folder && path.resolve(project.root, folder) === files.locate(`app/${name}`)) {
      replacements[name] = funnel(compiled, { srcDir: name, allowEmpty: true });
    }
  }
  return replacements;
}

function folderOf(tree: Tree): string | undefined {
  return typeof tree === 'string' ? tree : (tree as { _directoryPath?: string })._directoryPath;
}

/** Whether a dialect runs the app's Sass, in the place of ember-cli-sass. */
function takesOverSass(app: EmberApp, files: Files, sourceDir: SourceDir): boolean {
  return /\.s[ac]ss$/.test(mainStylesheetOf(projectOf(app, files, sourceDir)) ?? '');
}

/** Under Vite, ember-cli still builds app/styles. It must leave out what a dialect has taken over. */
function leaveToVite(app: EmberApp, files: Files): void {
  const project = projectOf(app, files, 'app');
  for (const key of project.dialects.flatMap(({ replaces }) => replaces?.hostOption ?? [])) {
    if (key in app.options)
      notify(
        app.project,
        `Vite can't read \`${key}\` in ember-cli-build.js. Move it to stylegraph.config.js.`,
      );
  }

  const main = mainStylesheetOf(project);
  if (!main) return;
  const standIn = new GeneratedTree(files.locate('app'), 'app', () => [[path.basename(main), '']]);
  app.trees.styles = overlay(app.trees.styles, standIn);
}

/** Mistakes in the options are reported by the build itself. */
function projectOf(app: EmberApp, files: Files, sourceDir: SourceDir): Project {
  const host = { sourceDir, options: app.options };
  return new Pipeline('development', userOptions(app), host).project(files, []);
}

function mainStylesheetOf(project: Project): string | undefined {
  const chosen = project.dialects.find(({ name }) => name === project.options.dialect);
  return chosen?.stylesheets?.main?.(project);
}
