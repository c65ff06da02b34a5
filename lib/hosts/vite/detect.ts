import type { ResolvedConfig } from 'vite';
import { vitePipeline } from '../../parse/preprocess/vite-pipeline';
import { isTemplate } from '../../project/file-kinds';
import { Files } from '../../project/files';
import { sourceDirOf } from '../../project/project';
import { lazy } from '../../shared/lazy';
import { emberAt } from './ember';
import type { Framework } from './framework';
import type * as jsxFramework from './jsx';
import { resolverOf } from './resolve';

const jsx = lazy<typeof jsxFramework>('../hosts/vite/jsx');

/** Ember, where the project depends on that or has Glimmer's templates and no JSX. Else JSX. */
export function frameworkFor(config: ResolvedConfig): Framework {
  const files = new Files(config.root);
  const manifest = files.isFile('package.json') ? files.read('package.json', []).text : '';
  const hasGlimmerSources = (): boolean => {
    const sources = files.list(sourceDirOf(files));
    return sources.some(isTemplate) && !sources.some((file) => /\.[jt]sx$/.test(file));
  };
  const isEmber =
    /"(ember-source|@glimmer\/(application|core))"\s*:/.test(manifest) || hasGlimmerSources();
  const framework = isEmber ? emberAt(config.root) : jsx().jsxAt(config);
  // The dev server gives out the whole project. A build has only public/, and that under its base.
  const moved = config.publicDir && config.base !== '/' ? [files.pathOf(config.publicDir)] : [];
  framework.host.servedFolders = [...moved, '.'];
  framework.host.cssPipeline = vitePipeline(config.css, config.resolve.alias, files);
  const { localsConvention } = config.css.modules || {};
  if (typeof localsConvention === 'string')
    framework.host.options = { cssModules: { localsConvention } };
  framework.host.resolve = resolverOf(config);
  return framework;
}
