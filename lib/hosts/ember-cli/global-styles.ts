import path from 'node:path';
import Plugin from 'broccoli-plugin';
import type { CompileTree } from '../../broccoli/trees';
import { WHOLE_FILE } from '../../compile/program';
import { Files } from '../../project/files';
import type { HostStyles } from '../../project/host';
import { closure, unique } from '../../shared/collections';
import { appRoot, childrenOf, isLazyEngine, isV2, otherAddons } from './project';
import type { Addon, EmberApp, EmberProject, Tree } from './types';

/** The CSS that ember-cli puts on the page from outside the sources: imports, and that of addons. */
export function findGlobalStyles(
  app: EmberApp,
  self: Addon,
  libraries: ReadonlyMap<string, CompileTree>,
): HostStyles {
  const addons = otherAddons(self);
  const allStylesOf = (addon: Addon): string[] => {
    const scoped = libraries.get(addon.root)?.outputPath;
    return [...stylesOf(addon), ...(scoped ? [path.join(scoped, 'assets', WHOLE_FILE)] : [])];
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
 * Whether an addon has its own hooks for styles. Ours are ember-cli's defaults, which only read folders.
 * This looks at the addon's class, since we put hooks on the instances of those that depend on us.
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

/** Where the files below a folder of a package are. */
export function filesIn(root: string, folder: string): string[] {
  const files = new Files(root);
  return files.list(folder).map((file) => files.locate(file));
}

/** Whether it is a lazy engine, or comes with one. */
function isLoadedLazily(addon: Addon | EmberProject): boolean {
  return 'treePaths' in addon && (isLazyEngine(addon) || isLoadedLazily(addon.parent));
}

type NodeInfo = ReturnType<Plugin['__broccoliGetInfo__']>;

/**
 * An empty tree that is built after each addon's `treeForStyles`, so that Sass can import from those.
 * It asks for them only when Broccoli starts, since an addon can't give one before its `included`.
 */
export class AddonStylesTree extends Plugin {
  #trees?: Tree[];

  constructor(
    private readonly project: EmberProject,
    private readonly isNeeded: () => boolean,
  ) {
    super([], { annotation: 'stylegraph: styles of addons', needsCache: false });
  }

  /** Where to look for an import. A later addon's file replaces an earlier one's. */
  get folders(): string[] {
    return this.inputPaths.flatMap((root) => [root, path.join(root, 'app/styles')]).reverse();
  }

  override __broccoliGetInfo__(...features: Parameters<Plugin['__broccoliGetInfo__']>): NodeInfo {
    this.#trees ??= (this.isNeeded() ? childrenOf(this.project) : [])
      .flatMap((addon) => addon.treeFor('styles') ?? [])
      // One that is made from the app's sources would have to wait for us.
      .filter((tree) => !closure([tree], inputsOf).has(this));
    return { ...super.__broccoliGetInfo__(...features), inputNodes: this.#trees };
  }

  override build(): void {}
}

function inputsOf(tree: Tree): Tree[] {
  return (tree as { _inputNodes?: Tree[] })._inputNodes ?? [];
}
