import path from 'node:path';
import type { Compiler } from 'webpack';
import type { Host, JsxApp } from '../../project/host';
import { LOOKUPS } from '../../project/resolver/lookups';

export type NormalModuleFactory = ReturnType<Compiler['createNormalModuleFactory']>;

/** Webpack's entries, and its own rules for what an import means. */
export function jsxAppOf(compiler: Compiler, factory: () => NormalModuleFactory): JsxApp {
  return {
    async entries(files) {
      const { entry } = compiler.options;
      const importer = files.pathOf(path.join(compiler.context, 'package.json'));
      return Object.entries(typeof entry === 'function' ? await entry() : entry).map(
        ([name, { import: requests = [] }]) => ({ name, requests, importer }),
      );
    },

    resolve: (request, importer) =>
      resolve(factory(), request, importer, { dependencyType: 'esm' }),
  };
}

/** Webpack's answer to a request in a stylesheet. `JsxApp` has those for scripts. */
export function resolverOf(factory: () => NormalModuleFactory): Host['resolve'] {
  return async (request, importer, kind = 'script') => {
    if (kind === 'script') return undefined;
    const { endings, inPackages } = LOOKUPS[kind];
    return resolve(factory(), request, importer, {
      extensions: [...endings],
      conditionNames: [...inPackages.conditions, '...'],
      mainFields: inPackages.fields,
    });
  };
}

function resolve(
  factory: NormalModuleFactory,
  request: string,
  importer: string,
  options: Parameters<NormalModuleFactory['getResolver']>[1],
): Promise<string | undefined> {
  const withoutLoaders = request.slice(request.lastIndexOf('!') + 1);
  return new Promise((answer) => {
    factory
      .getResolver('normal', options)
      .resolve({}, path.dirname(importer), withoutLoaders, {}, (_error, _result, found) =>
        answer(found?.path || undefined),
      );
  });
}
