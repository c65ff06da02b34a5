// Embroider's webpack reads a v2 addon where it lies. A loader gives it our copy of each rewritten file.

import path from 'node:path';
import type { Configuration } from 'webpack';
import { Stage } from '../../broccoli/stage';
import type { StylesTree } from '../../broccoli/trees';
import { Package } from '../../project/packages';
import { PACKAGES } from '../../rewrite/output';
import type { Copies } from './copy-loader';
import { after } from './trees';
import type { Tree } from './types';

interface Packager {
  configureWebpack(...args: unknown[]): Configuration;
}

/** An empty tree that writes those copies. It must be built before webpack runs. */
export function packageCopies(styles: StylesTree, appRoot: string): Tree {
  return after(new CopiesTree(styles, appRoot));
}

class CopiesTree extends Stage {
  #isSetUp = false;

  constructor(
    private readonly styles: StylesTree,
    private readonly appRoot: string,
  ) {
    super(styles, 'stylegraph: source packages');
  }

  override build(): void {
    const { files, layout } = this.styles.result.program.app.project;
    if (!layout.packages?.length) return;
    const sources = [...this.styles.result.sources()];
    this.write(new Map(sources.filter(([file]) => file.startsWith(`${PACKAGES}/`))));

    if (this.#isSetUp) return;
    this.#isSetUp = true;
    const copies = layout.packages.map(({ name, folder }) => [
      files.locate(folder),
      path.join(this.outputPath, PACKAGES, name, 'src'),
    ]);
    addLoader(Object.fromEntries(copies), Package.at(this.appRoot));
  }
}

/** Embroider has no hook by which an addon could add to its webpack config. */
function addLoader(copies: Copies, app: Package): void {
  const { Webpack } = module.require(app.locate('@embroider/webpack')!);
  const packager: Packager = Webpack.prototype;
  const { configureWebpack } = packager;
  packager.configureWebpack = function (...args) {
    const config = configureWebpack.apply(this, args);
    config.module!.rules!.push({
      enforce: 'pre',
      include: Object.keys(copies),
      test: /\.(hbs|[mg]?[jt]s)$/,
      loader: require.resolve('./copy-loader'),
      options: copies,
    });
    return config;
  };
}
