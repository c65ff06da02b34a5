import path from 'node:path';
import funnel from 'broccoli-funnel';
import { assemble } from '../../broccoli/assemble';
import { stylesTree } from '../../broccoli/rewrite-tree';
import { Files } from '../../project/files';
import { appRoot } from './app-root';
import { classicTrees } from './classic/trees';
import { findGlobalStyles } from './global-styles';
import { HOOK, lacksHook } from './link-tag';
import { LoaderTree } from './loader-tree';
import { replaceTrees } from './replace-trees';
import type { Addon, EmberApp, Tree } from './types';

const PAGE = 'src/ui/index.html';

/** Puts the compiled src/ in place of the app's own, and returns all that the core wrote. */
export function buildSrcApp(app: EmberApp, self: Addon): Tree | undefined {
  const { project } = app;
  const files = new Files(appRoot(project));
  const isNative = app.getSrc !== undefined;
  const notify = (text: string): void => project.ui.writeWarnLine(`ember-stylegraph: ${text}`);

  if (!files.isFolder('src/ui')) {
    notify('this app has no src/ui folder, so it is built as before, with no scoped CSS.');
    return undefined;
  }
  if (isNative && !project.isModuleUnification?.()) {
    notify('this ember-cli ignores src/ unless you set EMBER_CLI_MODULE_UNIFICATION=true.');
    return undefined;
  }
  if (lacksHook(files, PAGE)) {
    notify(`${PAGE} won't load the scoped CSS. Add ${HOOK} after its stylesheets.`);
  }

  const { EmberENV } = project.config(app.env);
  const env = app.env === 'production' ? 'production' : 'development';
  const written = srcTree(app, files);
  // Tests render components outside any route, so they get all the CSS and every module.
  const forTests = app.tests && { split: false, prune: false };
  const styles = stylesTree(
    written,
    { ...userOptions(app, notify), ...forTests, root: files.root, env },
    {
      name: app.name,
      templateOnlyWrapper: isNative && !EmberENV?._TEMPLATE_ONLY_GLIMMER_COMPONENTS,
      expandLocalLookup: !isNative,
      globalStyles: () => findGlobalStyles(app, self),
      warn: (text) => project.ui.writeLine(text, 'WARNING'),
    },
  );

  const output = assemble(written, styles, new LoaderTree(styles, app));
  const src = funnel(output, { srcDir: 'src', annotation: 'stylegraph: src' });
  replaceTrees(app, isNative ? { src } : classicTrees(app, src, files.root), written);
  return output;
}

/** The core checks what is in the object. */
function userOptions({ options }: EmberApp, notify: (text: string) => void): object {
  const given = options.stylegraph ?? {};
  if (typeof given === 'object' && !Array.isArray(given)) return given;
  notify('`stylegraph` in ember-cli-build.js is ignored, because it is not an object.');
  return {};
}

/** The app may have handed ember-cli a src tree of its own, as a node or as a path. */
function srcTree({ trees, project }: EmberApp, files: Files): Tree {
  const tree = trees.src ?? files.locate('src');
  return typeof tree === 'string' ? path.resolve(project.root, tree) : tree;
}
