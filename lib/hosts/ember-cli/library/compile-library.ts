import path from 'node:path';
import { CompileTree } from '../../../broccoli/compile-tree';
import { Files } from '../../../project/files';
import { childrenOf, isV2 } from '../addons';
import type { Addon, Tree } from '../types';
import { userOptions } from '../user-options';

export function sourceFolderOf({ root, treePaths }: Addon): string {
  return path.resolve(root, treePaths['addon']!);
}

export function hasSources(addon: Addon): boolean {
  return !isV2(addon) && new Files(addon.root).isFolder(sourceFolderOf(addon));
}

/** The CSS of a v1 addon or an engine, from the contents of its addon/ folder. */
export function compileLibrary(
  addon: Addon,
  written: Tree,
  warn: (text: string) => void,
): CompileTree {
  const name = addon.moduleName();
  const { includePaths = [] } = addon.options?.sassOptions ?? {};
  const sass = { loadPaths: includePaths.map((one) => path.resolve(addon.project.root, one)) };
  return new CompileTree(
    written,
    { ...userOptions(addon), root: addon.root },
    // It is built inside other people's apps, which don't have the plugins of its PostCSS config.
    {
      name,
      library: addon.pkg.name,
      sourceDir: 'addon',
      options: Object.assign(Object.create(addon), addon.options),
      cssPipeline: { postcss: { plugins: [] }, languages: { scss: sass, sass } },
      warn,
    },
  );
}

/**
 * By its root, the CSS of each addon that depends on us, for the app's optimizer to read. These are
 * not the trees that ship, since Embroider builds those apart from the app.
 */
export function compileLibraries(addons: readonly Addon[], self: Addon): Map<string, CompileTree> {
  const libraries = addons.filter(
    (addon) => hasSources(addon) && childrenOf(addon).some(({ name }) => name === self.name),
  );
  return new Map(
    [...new Map(libraries.map((addon) => [addon.root, addon]))].map(([root, addon]) => [
      root,
      compileLibrary(addon, sourceFolderOf(addon), () => {}),
    ]),
  );
}
