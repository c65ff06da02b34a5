import { hash } from 'node:crypto';
import path from 'node:path';
import type { Compilation, Compiler, Module, NormalModule } from 'webpack';
import { DIALECT_STYLESHEET } from '../../dialects';
import { isModule } from '../../project/file-kinds';
import type { Host, JsxApp } from '../../project/host';
import { LOOKUPS } from '../../project/resolver/lookups';
import { describeUnreached, type StyleMapping } from '../jsx';
import type { WebpackOutput } from './output';

const LOADER = require.resolve('./loader');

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

/** Gives webpack the rewritten modules. Each is held until the blocks are compiled. */
export function rewriteModules(
  name: string,
  compilation: Compilation,
  factory: NormalModuleFactory,
  building: Promise<WebpackOutput>,
): void {
  const { webpack, options } = compilation.compiler;
  let mapping: StyleMapping | undefined;

  factory.hooks.beforeResolve.tapPromise(name, async ({ request, contextInfo: { issuer } }) => {
    const build = await building;
    mapping = build.mapping;
    if (!DIALECT_STYLESHEET.test(request) || !isModule(issuer)) return undefined;
    // The failure has been reported once already.
    if (!mapping) return false;
    throw new Error(describeUnreached(build.files.pathOf(issuer), request));
  });

  factory.hooks.afterResolve.tap(name, ({ createData }) => {
    const module = rewritten(createData);
    if (!module) return;
    const map = options.devtool || hasMapPlugin(compilation) ? module.map() : undefined;
    // The code travels in the options, so it also reaches a loader's worker thread.
    createData.loaders!.push({
      loader: LOADER,
      options: { code: module.code, map },
      ident: 'stylegraph',
      type: null,
    });
  });

  // An edit to any file can change this one's classes, so caches go by the result.
  const versionOf = (module: Module): string =>
    mapping ? hash('sha256', rewritten(module as NormalModule)?.code ?? '') : 'failed';
  const isOurs = (module: Module): boolean =>
    module instanceof webpack.NormalModule && !/[\\/]node_modules[\\/]/.test(module.resource);
  compilation.hooks.succeedModule.tap(name, (module) => {
    if (isOurs(module)) module.buildInfo!.stylegraph = versionOf(module);
  });
  webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap(name, (module) =>
    isOurs(module) && module.buildInfo?.stylegraph !== versionOf(module) ? true : undefined,
  );

  function rewritten({ type, resource = '' }: { type?: string; resource?: string }) {
    const [location, query = ''] = resource.split('?');
    const isCode = type?.startsWith('javascript/') && !/\braw\b/.test(query);
    return isCode && isModule(location!) ? mapping?.rewrite(location!) : undefined;
  }
}

function hasMapPlugin({ options }: Compilation): boolean {
  return options.plugins.some((plugin) => /SourceMap/.test(plugin?.constructor.name ?? ''));
}
