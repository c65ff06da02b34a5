import { hash } from 'node:crypto';
import type { Compilation, Module, NormalModule } from 'webpack';
import { DIALECT_STYLESHEET } from '../../dialects';
import { isModule } from '../../project/file-kinds';
import { describeUnreached, type StyleMapping } from '../jsx/mapping';
import type { WebpackOutput } from './build';
import type { NormalModuleFactory } from './bundler';

const LOADER = require.resolve('./loader');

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
