import { BuildError } from '../../diagnostics/build-error';
import { SERVER_SCRIPT } from '../page/server-links';
import { mainLink } from './link-tag';
import { publicTree } from './public-tree';
import { buildSrcApp } from './src-app';
import type { Addon, AppConfig, EmberApp, Tree } from './types';

interface StylegraphAddon extends Addon {
  _super: { included(parent: unknown): void };
  /** The files to ship. Unset when the app has nothing for us to build. */
  assets?: Tree;
}

interface FastBootManifest {
  vendorFiles: string[];
}

/** ember-cli's hooks. */
export const addon = {
  name: 'ember-stylegraph',

  included(this: StylegraphAddon, app: EmberApp): void {
    this._super.included.call(this, app);
    // As another addon's dependency we are handed that addon, and have no app to build.
    if (this.parent !== this.project) return;

    const output = buildSrcApp(app, this);
    this.assets = output && publicTree(output, app);
  },

  /** The loader in addon/ goes into the app's own tree, so we need no Babel of our own. */
  treeForAddon(): undefined {},

  updateFastBootManifest(this: StylegraphAddon, manifest: FastBootManifest): FastBootManifest {
    if (this.assets) manifest.vendorFiles.push(SERVER_SCRIPT);
    return manifest;
  },

  treeForPublic(this: StylegraphAddon): Tree | undefined {
    return this.assets;
  },

  contentFor(this: StylegraphAddon, type: string, config: AppConfig): string | undefined {
    return this.assets && type === 'head-footer' ? mainLink(config.rootURL) : undefined;
  },

  /** Broccoli wraps our error in its own, which ember-cli would report as a crash. */
  buildError(error: { broccoliPayload?: { originalError?: unknown } }): void {
    const cause = error.broccoliPayload?.originalError;
    if (cause instanceof BuildError) {
      Object.assign(error, { message: cause.message, isSilentError: true });
    }
  },
};
