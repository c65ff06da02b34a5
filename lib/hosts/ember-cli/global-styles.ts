import path from 'node:path';
import { Files } from '../../project/files';
import { closure, unique } from '../../support/collections';
import { appRoot } from './app-root';
import type { Addon, EmberApp, Project } from './types';

interface GlobalStyles {
  files: string[];
  /** What we know to be on the page, but can't find on disk. */
  unread: string[];
}

/** The CSS that ember-cli puts on the page from outside src/: imports, and that of addons. */
export function findGlobalStyles(app: EmberApp, self: Addon): GlobalStyles {
  // ember-cli's own middleware is listed too, but has no folders.
  const addonsOf = (parent: Addon | Project): Addon[] =>
    parent.addons.filter((addon) => 'treePaths' in addon && addon.name !== self.name);
  const addons = [...closure(addonsOf(app.project), addonsOf)];
  const files = [...filesIn(appRoot(app.project), 'app/styles'), ...addons.flatMap(stylesOf)];
  const unread = addons
    .filter((addon) => generatesStyles(addon, self))
    .map((addon) => `the styles that ${addon.name} generates`);

  for (const asset of Object.values(app._styleOutputFiles).flat()) {
    const location = locateImport(asset, app, addons);
    if (location) files.push(location);
    else unread.push(asset);
  }
  return { files: unique(files), unread: unique(unread) };
}

function stylesOf({ root, treePaths, pkg }: Addon): string[] {
  const cssIn = (folder: string): string[] =>
    filesIn(root, folder).filter((file) => file.endsWith('.css'));

  // A v2 addon has no styles folder: its modules import their CSS.
  if (pkg['ember-addon']?.version === 2) return cssIn('dist');
  const folders = [treePaths['styles']!, treePaths['addon-styles']!, 'src/ui/styles'];
  return [...folders.flatMap((folder) => filesIn(root, folder)), ...cssIn(treePaths['public']!)];
}

/** We override neither hook, so ours are ember-cli's defaults, which only read those folders. */
function generatesStyles(addon: Addon, self: Addon): boolean {
  return (
    addon.treeForStyles !== self.treeForStyles ||
    addon.treeForAddonStyles !== self.treeForAddonStyles
  );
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

function filesIn(root: string, folder: string): string[] {
  const files = new Files(root);
  return files.list(folder).map((file) => files.locate(file));
}
