import type { Dialect } from '../../dialect';
import { hasInlineStyles } from '../../parse/template/inline-style';
import { stylesFolderOf } from '../../project/layout';
import { compileModules } from './compile';
import { moduleFilesOf } from './files';
import { checkModuleOptions } from './options';
import { EMBER_CSS_MODULES } from './original';
import { readModules, type ModuleFacts } from './read';
import { readScriptUses } from './script/uses';

/**
 * CSS Modules, as ember-css-modules has them, and as bundlers do.
 *
 *     .title { … }                →   ._title_3fa9c2 { … }
 *     <h2 local-class="title">    →   <h2 class="_title_3fa9c2">
 */
export const cssModules: Dialect<ModuleFacts> = {
  name: 'css-modules',
  options: { cssModules: checkModuleOptions },
  hostOptions: ['cssModules'],
  replaces: EMBER_CSS_MODULES,

  owns(unit, project) {
    const files = moduleFilesOf(project);
    if (!files.isChosen || files.usesLocalClass(unit)) return files.usesLocalClass(unit);
    // A component may have moved on to ordinary scoped CSS.
    const isScoped =
      unit.stylesheet !== undefined &&
      !files.ofUnit(unit) &&
      !files.all.includes(unit.stylesheet) &&
      !files.isBundled(unit.stylesheet);
    return !isScoped && !(unit.template && hasInlineStyles(project.files.read(unit.template, [])));
  },

  mainStylesheet(project) {
    const { isChosen, extension } = moduleFilesOf(project);
    const stem = `${stylesFolderOf(project.layout)}/${project.layout.folder === 'addon' ? 'addon' : 'app'}`;
    const own = project.layout.stylesheets.find((file) => withoutEnding(file) === stem);
    if (!isChosen || (own && !own.endsWith(`.${extension}`))) return undefined;
    return own ?? `${stem}.${extension.endsWith('scss') ? 'scss' : 'css'}`;
  },

  read: readModules,
  readScript: readScriptUses,
  compile: compileModules,
};

function withoutEnding(file: string): string {
  return file.replace(/\.\w+$/, '');
}
