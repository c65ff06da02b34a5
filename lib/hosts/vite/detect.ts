import type { ResolvedConfig } from 'vite';
import { isTemplate } from '../../project/file-kinds';
import { Package } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import { resolverOf } from '../../project/vite';
import { lazy } from '../../shared/lazy';
import { cssPipelineOf, publicFilesOf } from './css-pipeline';
import { emberAt } from './ember';
import type { Framework } from './framework';
import type * as jsxFramework from './jsx';
import { hasTests } from './settings';

const jsx = lazy<typeof jsxFramework>('../hosts/vite/jsx');

/** Ember, where the project depends on that or has Glimmer's templates and no JSX. Else JSX. */
export function frameworkFor(config: ResolvedConfig): Framework {
  const app = Package.at(config.root);
  const { files, ranges, manifest } = app;
  const hasGlimmerSources = (): boolean => {
    const sources = files.list(sourceDirOf(files));
    return sources.some(isTemplate) && !sources.some((file) => /\.[jt]sx$/.test(file));
  };
  const isEmber =
    Object.keys({ ...ranges, ...manifest.peerDependencies }).some((name) =>
      /^(ember-source|@glimmer\/(application|core))$/.test(name),
    ) || hasGlimmerSources();
  const framework = isEmber ? emberAt(config.root) : jsx().jsxAt(config);
  if (isEmber && (config.command === 'serve' || hasTests(config)))
    framework.host.testFolder = 'tests';
  framework.host.publicFiles = publicFilesOf(config, app);
  framework.host.cssPipeline = cssPipelineOf(config, app);
  framework.host.options = { css: config.css };
  framework.host.resolve = resolverOf(config);
  return framework;
}
