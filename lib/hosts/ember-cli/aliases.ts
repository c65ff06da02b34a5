import type { AliasTable } from '../../project/resolver/aliases';
import type { Addon, EmberApp } from './types';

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
