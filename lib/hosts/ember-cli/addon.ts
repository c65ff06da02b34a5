import { BuildError } from '../../diagnostics/build-error';
import { linkTag } from './link-tag';
import { publicTree } from './public-tree';
import { buildSrcApp } from './src-app';
import type { Addon, AppConfig, EmberApp, Tree } from './types';

interface StylegraphAddon extends Addon {
  _super: { included(parent: unknown): void };
  /** The files to ship. Unset when the app has nothing for us to build. */
  assets?: Tree;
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

  treeForPublic(this: StylegraphAddon): Tree | undefined {
    return this.assets;
  },

  contentFor(this: StylegraphAddon, type: string, config: AppConfig): string | undefined {
    return this.assets && type === 'head-footer' ? linkTag(config.rootURL) : undefined;
  },

  /** Broccoli wraps our error in its own, which ember-cli would report as a crash. */
  buildError(error: { broccoliPayload?: { originalError?: unknown } }): void {
    const cause = error.broccoliPayload?.originalError;
    if (cause instanceof BuildError) {
      Object.assign(error, { message: cause.message, isSilentError: true });
    }
  },
};
