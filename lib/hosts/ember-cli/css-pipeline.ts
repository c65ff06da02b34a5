import path from 'node:path';
import type { AcceptedPlugin } from 'postcss';
import type { CssPipeline, PostcssSetup } from '../../project/css-pipeline';
import { Package } from '../../project/packages';
import { once } from '../../shared/lazy';
import { isUnderEmbroider } from './embroider';
import type { Addon, EmberApp, PostcssStage } from './types';

/** What the app tells ember-cli-sass, ember-cli-less, ember-cli-postcss and ember-cli-autoprefixer. */
export function cssPipelineOf(
  { options, project }: EmberApp,
  self: Addon,
  addons: readonly Addon[],
): CssPipeline {
  const { sassOptions = {}, lessOptions = {}, postcssOptions } = options;
  // ember-cli lays the app/styles of every addon under the app's own, where imports find them.
  const foldersOf = (given: string[] = []): string[] => [
    ...[...given, 'app/styles'].map((folder) => path.resolve(project.root, folder)),
    ...addons.map(({ root, treePaths }) => path.resolve(root, treePaths['styles']!)),
  ];
  const { includePaths = [], loadPaths = [], implementation } = sassOptions;
  const { quietDeps, silenceDeprecations } = sassOptions;
  const sass = {
    loadPaths: foldersOf([...includePaths, ...loadPaths]),
    implementation,
    quietDeps,
    silenceDeprecations,
  };
  return {
    languages: { scss: sass, sass, less: { paths: foldersOf(lessOptions.paths) } },
    postcss: postcssOptions && postcssOf(postcssOptions.compile, postcssOptions.filter),
    // Embroider doesn't call the hook in which ember-cli-autoprefixer works on the app's CSS.
    prefixers: once(() =>
      isUnderEmbroider(self)
        ? []
        : addons.filter(({ parent }) => parent === project).flatMap(prefixerOf),
    ),
  };
}

/** The addon's own Autoprefixer, with the options and targets that its `included` hook has settled on. */
function prefixerOf({ name, root, enabled, options }: Addon): AcceptedPlugin[] {
  if (name !== 'ember-cli-autoprefixer' || !enabled) return [];
  const location = Package.at(root).dependency('broccoli-autoprefixer')?.locate('autoprefixer');
  return location ? [module.require(location)({ ...options })] : [];
}

/** `compile` is on unless it is turned off, and `filter` the other way round. */
function postcssOf(compile?: PostcssStage, filter?: PostcssStage): PostcssSetup | undefined {
  const stages = [compile?.enabled !== false && compile, filter?.enabled && filter];
  const plugins = stages
    .flatMap((stage) => (stage && stage.plugins) || [])
    .map((plugin): AcceptedPlugin => ('module' in plugin ? plugin.module(plugin.options) : plugin));
  return plugins.length > 0 ? { plugins, parser: compile?.parser } : undefined;
}
