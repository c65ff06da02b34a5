import path from 'node:path';
import type { CompileTree } from '../../broccoli/compile-tree';
import { MAIN_STYLESHEET } from '../../compile/program';
import { Files } from '../../project/files';
import type { HostStyles } from '../../project/host';
import { unique } from '../../shared/collections';
import { filesIn, isLoadedLazily, isV2, otherAddons } from './addons';
import { appRoot } from './app-root';
import type { Addon, EmberApp } from './types';

/** The CSS that ember-cli puts on the page from outside the sources: imports, and that of addons. */
export function findGlobalStyles(
  app: EmberApp,
  self: Addon,
  libraries: ReadonlyMap<string, CompileTree>,
): HostStyles {
  const addons = otherAddons(self);
  const allStylesOf = (addon: Addon): string[] => {
    const scoped = libraries.get(addon.root)?.outputPath;
    return [...stylesOf(addon), ...(scoped ? [path.join(scoped, 'assets', MAIN_STYLESHEET)] : [])];
  };
  // The bundler adds a v2 addon's CSS to the page, and an engine adds its own.
  const isLate = (addon: Addon): boolean => isV2(addon) || isLoadedLazily(addon);

  const root = appRoot(app.project);
  const files = [
    ...(new Files(root).isFolder('src/ui') ? filesIn(root, 'app/styles') : []),
    ...addons.filter((addon) => !isLate(addon)).flatMap(allStylesOf),
  ];
  const unread = addons
    .filter((addon) => generatesStyles(addon, self))
    .map((addon) => `the styles that ${addon.name} generates`);

  for (const asset of Object.values(app._styleOutputFiles).flat()) {
    const location = locateImport(asset, app, addons);
    if (location) files.push(location);
    else unread.push(asset);
  }
  const late = addons.filter(isLate).flatMap(allStylesOf);
  return { files: unique(files), late: unique(late), unread: unique(unread) };
}

function stylesOf(addon: Addon): string[] {
  const { root, treePaths } = addon;
  const cssIn = (folder: string): string[] =>
    filesIn(root, folder).filter((file) => file.endsWith('.css'));

  // A v2 addon has no styles folder: its modules import their CSS.
  if (isV2(addon)) return cssIn('dist');
  const folders = [treePaths['styles']!, treePaths['addon-styles']!, 'src/ui/styles'];
  return [...folders.flatMap((folder) => filesIn(root, folder)), ...cssIn(treePaths['public']!)];
}

/**
 * We define neither hook, so ours are ember-cli's defaults, which only read those folders. It is the
 * addon's class that tells, since we put hooks on the instances of those that depend on us.
 */
function generatesStyles(addon: Addon, self: Addon): boolean {
  const { treeForStyles, treeForAddonStyles }: Addon = Object.getPrototypeOf(addon);
  return treeForStyles !== self.treeForStyles || treeForAddonStyles !== self.treeForAddonStyles;
}

/** `app.import()` takes paths in a merged tree, where vendor/ is the app's and every addon's. */
function locateImport(asset: string, app: EmberApp, addons: readonly Addon[]): string | undefined {
  const { root } = app.project;
  const mounts = [
    ...[...app._nodeModules.values()].map((pkg) => [`node_modules/${pkg.name}`, pkg.path]),
    ['vendor', path.join(appRoot(app.project), 'vendor')],
    ...addons.map((addon) => ['vendor', path.resolve(addon.root, addon.treePaths['vendor']!)]),
  ];
  return mounts
    .map((mount) => new Files(root, Object.fromEntries([mount])))
    .find((files) => files.isFile(asset))
    ?.locate(asset);
}
