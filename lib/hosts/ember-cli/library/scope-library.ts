import path from 'node:path';
import funnel from 'broccoli-funnel';
import { isUnderEmbroider } from '../embroider';
import { overlay } from '../replace-trees';
import type { Addon } from '../types';
import { hasSources, sourceFolderOf } from './compile-library';
import { inCascadeOrder, libraryTrees, type LibraryTrees } from './library-trees';
import { override } from './override';

/** Makes a v1 addon or an engine build from its rewritten sources, and ship its scoped CSS. */
export function scopeLibrary(addon: Addon): void {
  if (!hasSources(addon)) return;
  const folder = sourceFolderOf(addon);

  override(addon, (own) => {
    // The addon is still being set up, and nobody knows yet whether Embroider will build it.
    let made: LibraryTrees | undefined;
    const trees = (): LibraryTrees => (made ??= libraryTrees(addon, own.treeGenerator(folder)));

    return {
      /** Every tree starts here, however the addon has customized it. */
      treeGenerator(location) {
        const inner = path.relative(folder, location);
        if (inner.startsWith('..') || path.isAbsolute(inner)) return own.treeGenerator(location);
        return funnel(trees().sources, { srcDir: inner || '/', allowEmpty: true });
      },

      // Embroider reads the folders directly, unless it finds that these two are customized.
      treeForAddon: (tree) => own.treeForAddon(tree),
      treeForAddonStyles(tree) {
        const styles = own.treeForAddonStyles ? own.treeForAddonStyles(tree) : tree;
        return styles ?? (isUnderEmbroider(addon) ? trees().css : undefined);
      },

      /** It reads an engine's folder in any case, so the rewritten files are laid over those. */
      preprocessJs(tree, ...rest) {
        if (!addon.lazyLoading || !isUnderEmbroider(addon)) return own.preprocessJs(tree, ...rest);
        const sources = funnel(trees().sources, {
          destDir: addon.moduleName(),
          exclude: ['styles/**'],
        });
        return own.preprocessJs(overlay(tree, addon.compileTemplates(sources)), ...rest);
      },

      // Ours is added afterwards, since Sass would keep only what addon.scss imports.
      compileStyles: (tree) =>
        tree === trees().css ? tree : inCascadeOrder(addon, own.compileStyles(tree), trees().css),

      /** Only a lazy engine calls this. */
      _concatStyles: (type, tree, sourceMaps) =>
        own._concatStyles!(type, type === 'engine' ? overlay(tree, trees().css) : tree, sourceMaps),

      treeForApp: (tree) => overlay(own.treeForApp(tree), trees().helpers),
      treeForPublic: (tree) => overlay(own.treeForPublic(tree), trees().assets),
    };
  });
}
