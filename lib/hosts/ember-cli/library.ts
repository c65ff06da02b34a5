import path from 'node:path';
import funnel from 'broccoli-funnel';
import { assemble, CompileTree } from '../../broccoli/trees';
import { WHOLE_FILE } from '../../compile/program';
import { Files } from '../../project/files';
import { once } from '../../shared/lazy';
import { childrenOf, isLazyEngine, isUnderEmbroider, isV2, userOptions } from './project';
import { addedScripts, codeOf, GeneratedTree, overlay } from './trees';
import type { Addon, Tree } from './types';

/** Makes a v1 addon or an engine build from its rewritten sources, and ship its scoped CSS. */
export function scopeLibrary(addon: Addon): void {
  if (!hasSources(addon)) return;
  const folder = sourceFolderOf(addon);

  override(addon, (own) => {
    // The addon is still being set up, and nobody knows yet whether Embroider will build it.
    const trees = once(() => libraryTrees(addon, own.treeGenerator(folder)));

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

      /** Embroider always reads an engine's folder directly, so the rewritten files are laid over those. */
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

/**
 * Replaces methods of another addon. `methods` is given the addon's own, bound to it.
 *
 * An addon with replaced methods would have no cache keys, and by those an engine knows not to
 * bundle again what the app has. So the keys stay what they were.
 */
function override(addon: Addon, methods: (own: Addon) => Partial<Addon>): void {
  const own: Addon = Object.create(addon);
  const asBefore: Addon = Object.create(addon);
  const { cacheKeyForTree } = addon;

  for (const [name, method] of Object.entries(methods(own))) {
    const original: unknown = Reflect.get(addon, name);
    Reflect.set(asBefore, name, original);
    Reflect.set(own, name, typeof original === 'function' ? original.bind(addon) : undefined);
    Reflect.set(addon, name, method);
  }
  addon.cacheKeyForTree = (type) => cacheKeyForTree.call(asBefore, type);
}

interface LibraryTrees {
  /** The contents of addon/, rewritten. */
  sources: Tree;
  /** The scoped CSS, to go with the addon's compiled styles. */
  css: Tree;
  /** The files that it refers to, to go with the addon's public files. */
  assets: Tree;
  /** The helpers that the build has written calls of. Ember looks them up in the app. */
  helpers: Tree;
}

function libraryTrees(addon: Addon, written: Tree): LibraryTrees {
  const styles = compileLibrary(addon, written, (text) => {
    // Only its author can act on them.
    if (addon.isDevelopingAddon()) addon.project.ui.writeLine(`${addon.name}:\n${text}`, 'WARNING');
  });
  const stylesheet = `assets/${WHOLE_FILE}`;
  const isEmbroider = isUnderEmbroider(addon);
  return {
    sources: funnel(assemble(written, styles), { srcDir: 'addon', allowEmpty: true }),
    css: new GeneratedTree(funnel(styles, { srcDir: 'assets' }), 'assets', (files) => {
      const code = codeOf(files, stylesheet);
      return [[cssPathOf(addon), isEmbroider ? withFilesInlined(code, files) : code]];
    }),
    assets: funnel(styles, {
      srcDir: 'assets/stylegraph',
      destDir: `${isLazyEngine(addon) ? `${addon.name}/` : ''}assets/stylegraph`,
      exclude: isEmbroider ? ['**/*'] : [],
      allowEmpty: true,
    }),
    helpers: addedScripts(styles, 'helpers'),
  };
}

/**
 * The addon's compiled global styles, and then its scoped CSS. For Embroider they become one file,
 * since it reverses the files of an addon, but not those of a lazy engine.
 */
export function inCascadeOrder(addon: Addon, global: Tree | undefined, scoped: Tree): Tree {
  const both = overlay(global, scoped);
  if (!isUnderEmbroider(addon)) return both;
  return new GeneratedTree(both, 'styles', (files) => {
    const stylesheets = files.list('styles').filter((file) => file.endsWith('.css'));
    return [[cssPathOf(addon), stylesheets.map((file) => codeOf(files, file)).join('\n')]];
  });
}

/**
 * No relative URL works under Embroider, which may put the CSS in vendor.css, in a `<style>` or
 * through webpack. Browsers tell the type of any image or font but SVG from its bytes.
 */
function withFilesInlined(css: string, files: Files): string {
  return css.replace(/(stylegraph\/[\w.-]+)(?:\?[^#'")]*)?/g, (url, file: string) => {
    if (!files.isFile(`assets/${file}`)) return url;
    const type = file.endsWith('.svg') ? 'image/svg+xml' : 'application/octet-stream';
    return `data:${type};base64,${files.bytes(`assets/${file}`).toString('base64')}`;
  });
}

/**
 * ember-cli joins the CSS of all addons in the order of its paths. With its `~`, ours sorts after their global
 * CSS, and after the scoped CSS of the addons that it may call. Embroider orders addons by itself.
 */
function cssPathOf(addon: Addon): string {
  const file = `${addon.name}/__COMPILED_STYLES__/~${WHOLE_FILE}`;
  return isUnderEmbroider(addon) ? file : `~${String(heightOf(addon)).padStart(2, '0')}/${file}`;
}

function heightOf(addon: Addon): number {
  return 1 + Math.max(0, ...childrenOf(addon).map(heightOf));
}

function sourceFolderOf({ root, treePaths }: Addon): string {
  return path.resolve(root, treePaths['addon']!);
}

function hasSources(addon: Addon): boolean {
  return !isV2(addon) && new Files(addon.root).isFolder(sourceFolderOf(addon));
}

/** The CSS of a v1 addon or an engine, from the contents of its addon/ folder. */
function compileLibrary(addon: Addon, written: Tree, warn: (text: string) => void): CompileTree {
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
