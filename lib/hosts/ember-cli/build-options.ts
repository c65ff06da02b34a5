import path from 'node:path';
import type { AcceptedPlugin } from 'postcss';
import type { CssPipeline, PostcssSetup } from '../../project/css-pipeline';
import { Package } from '../../project/packages';
import type { AliasTable } from '../../project/resolver/aliases';
import { once } from '../../shared/lazy';
import { isUnderEmbroider } from './project';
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

interface WebpackConfig {
  resolve?: { alias?: AliasTable };
}

interface AutoImportOptions {
  autoImport?: { alias?: AliasTable; webpack?: WebpackConfig };
}

/** The template preprocessor that Embroider gives each addon. */
interface EmbroiderPreprocessor {
  name: string;
  _addon?: { addonOptions?: { packagerOptions?: { webpackConfig?: WebpackConfig } } };
}

/**
 * The aliases that the app gives to webpack, through ember-auto-import or Embroider.
 *
 * Embroider hands its options to no hook, but its preprocessor refers to them from before the first
 * build. Should that change, the graph still guesses at each import that it can't resolve.
 */
export function webpackAliases(app: EmberApp, { registry }: Addon): AliasTable[] {
  const { autoImport } = app.options as AutoImportOptions;
  const ofEmbroider = registry
    .load('template')
    .map(
      ({ _addon }: EmbroiderPreprocessor) => _addon?.addonOptions?.packagerOptions?.webpackConfig,
    );
  return [
    ...[...ofEmbroider, autoImport?.webpack].map((config) => config?.resolve?.alias),
    autoImport?.alias,
  ]
    .filter((table) => table !== undefined)
    .map(inSources);
}

/** Under Embroider, webpack reads a copy of app/, and an alias has to point into that. */
function inSources(table: AliasTable): AliasTable {
  return JSON.parse(JSON.stringify(table), (_, value: unknown) =>
    typeof value === 'string'
      ? value.replace(/^.*\.embroider[\\/]rewritten-app\b/, './app').replaceAll('\\', '/')
      : value,
  );
}
