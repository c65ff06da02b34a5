import funnel from 'broccoli-funnel';
import { assemble } from '../../../broccoli/assemble';
import { MAIN_STYLESHEET } from '../../../compile/program';
import type { Files } from '../../../project/files';
import { addedScripts } from '../added-files';
import { childrenOf, isLazyEngine } from '../addons';
import { isUnderEmbroider } from '../embroider';
import { GeneratedTree } from '../generated-tree';
import { codeOf } from '../public-tree';
import { overlay } from '../replace-trees';
import type { Addon, Tree } from '../types';
import { compileLibrary } from './compile-library';

export interface LibraryTrees {
  /** The contents of addon/, rewritten. */
  sources: Tree;
  /** The scoped CSS, to go with the addon's compiled styles. */
  css: Tree;
  /** The files that it refers to, to go with the addon's public files. */
  assets: Tree;
  /** The helpers that the build has written calls of. Ember looks them up in the app. */
  helpers: Tree;
}

export function libraryTrees(addon: Addon, written: Tree): LibraryTrees {
  const styles = compileLibrary(addon, written, (text) => {
    // Only its author can act on them.
    if (addon.isDevelopingAddon()) addon.project.ui.writeLine(`${addon.name}:\n${text}`, 'WARNING');
  });
  const stylesheet = `assets/${MAIN_STYLESHEET}`;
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
 * No relative URL holds under Embroider, which may put the CSS in vendor.css, in a `<style>` or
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
  const file = `${addon.name}/__COMPILED_STYLES__/~${MAIN_STYLESHEET}`;
  return isUnderEmbroider(addon) ? file : `~${String(heightOf(addon)).padStart(2, '0')}/${file}`;
}

function heightOf(addon: Addon): number {
  return 1 + Math.max(0, ...childrenOf(addon).map(heightOf));
}
