import path from 'node:path';
import type { Compiler } from 'webpack';
import type { Bundler } from '../../project/host';

export type NormalModuleFactory = ReturnType<Compiler['createNormalModuleFactory']>;

/** Webpack's entries, and its own rules for what an import means. */
export function bundlerOf(compiler: Compiler, factory: () => NormalModuleFactory): Bundler {
  return {
    async entries(files) {
      const { entry } = compiler.options;
      const importer = files.pathOf(path.join(compiler.context, 'package.json'));
      return Object.entries(typeof entry === 'function' ? await entry() : entry).map(
        ([name, { import: requests = [] }]) => ({ name, requests, importer }),
      );
    },

    resolve: (request, importer) =>
      new Promise((resolve) => {
        const withoutLoaders = request.slice(request.lastIndexOf('!') + 1);
        factory()
          .getResolver('normal', { dependencyType: 'esm' })
          .resolve({}, path.dirname(importer), withoutLoaders, {}, (_error, _result, found) =>
            resolve(found?.path || undefined),
          );
      }),
  };
}
