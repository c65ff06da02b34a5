import type { StylesTree } from '../../broccoli/trees';
import { BuildError } from '../../shared/diagnostics/report';
import { finishBuild } from '../built-app';
import { SERVER_SCRIPT } from '../page';
import { buildApp } from './app';
import { finishedTree, printSummary, withOneHashEach } from './delivery';
import { buildGlimmerApp, isGlimmerApp } from './glimmer-app';
import { scopeLibrary } from './library';
import { hasAddon, tellsOutputFolder } from './project';
import { testSupportTree } from './tests';
import type { Addon, EmberApp, Tree } from './types';

interface StylegraphAddon extends Addon {
  _super: { included(parent: unknown): void };
  /** The app's CSS. Unset in another addon, or when the app has nothing for us. */
  builtStyles?: StylesTree;
}

interface FastBootManifest {
  vendorFiles: string[];
}

/** ember-cli's hooks. Each package that depends on us gets an instance of its own. */
export const addon = {
  name: 'ember-stylegraph',

  /** Unlike `included`, this is called whether or not the parent passes the call on. */
  setupPreprocessorRegistry(this: StylegraphAddon, type: 'self' | 'parent'): void {
    if (type === 'parent' && 'treePaths' in this.parent) scopeLibrary(this.parent);
  },

  included(this: StylegraphAddon, app: EmberApp): void {
    this._super.included.call(this, app);
    if (this.parent !== this.project) return;
    if (isGlimmerApp(app)) buildGlimmerApp(app, this);
    else this.builtStyles = buildApp(app, this);
  },

  /** The loader in addon/ goes into the app's own tree, so we need no Babel of our own. */
  treeForAddon(): undefined {},

  treeForAddonTestSupport(this: StylegraphAddon): Tree | undefined {
    return this.parent === this.project ? testSupportTree(this) : undefined;
  },

  /** package.json puts this after the hook of ember-cli-sri. */
  postprocessTree(this: StylegraphAddon, type: string, tree: Tree): Tree {
    const styles = this.builtStyles;
    if (type !== 'all' || !styles) return tree;
    const built = hasAddon(this.project, 'ember-cli-sri') ? withOneHashEach(tree) : tree;
    return tellsOutputFolder(this.project) ? built : finishedTree(built, styles, this.project);
  },

  /** Under Embroider too, this comes after every minifier, fingerprint and prerendered page. */
  outputReady(this: StylegraphAddon, { directory }: { directory: string }): void {
    const build = tellsOutputFolder(this.project) && this.builtStyles?.result;
    if (build) printSummary(this.project, finishBuild(directory, build));
  },

  updateFastBootManifest(this: StylegraphAddon, manifest: FastBootManifest): FastBootManifest {
    if (this.builtStyles) manifest.vendorFiles.push(SERVER_SCRIPT);
    return manifest;
  },

  /** Broccoli wraps our error in its own, which ember-cli would report as a crash. */
  buildError(error: { broccoliPayload?: { originalError?: unknown } }): void {
    const cause = error.broccoliPayload?.originalError;
    if (cause instanceof BuildError) {
      Object.assign(error, { message: cause.message, isSilentError: true });
    }
  },
};
