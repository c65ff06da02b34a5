import type { Dialect } from '../../dialect';
import { hasInlineStyles } from '../../project/file-kinds';
import { stylesFolderOf, type Unit } from '../../project/layout';
import type { Project } from '../../project/project';
import { compileModules } from './compile';
import { moduleFilesOf } from './files';
import { checkModuleOptions, withHostOptions } from './options';
import { EMBER_CSS_MODULES } from './original';
import { readModules, type ModuleFacts } from './read';
import { classesFor } from './references';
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
  inheritOptions: withHostOptions,
  replaces: EMBER_CSS_MODULES,

  owns(unit, project) {
    const files = moduleFilesOf(project);
    return files.usesLocalClass(unit) || (files.isChosen && !hasScopedCss(unit, project));
  },

  stylesheets: { main: mainStylesheetOf },

  read: readModules,
  readScript: readScriptUses,
  compile: compileModules,
  classesFor,
};

function mainStylesheetOf(project: Project): string | undefined {
  const { layout } = project;
  const { isChosen, extension } = moduleFilesOf(project);
  const stem = `${stylesFolderOf(layout)}/${layout.folder === 'addon' ? 'addon' : 'app'}`;
  const own = layout.stylesheets.find((file) => file.replace(/\.\w+$/, '') === stem);
  if (!isChosen || (own && !own.endsWith(`.${extension}`))) return undefined;
  return own ?? `${stem}.${extension.endsWith('scss') ? 'scss' : 'css'}`;
}

/** A component may have moved on to ordinary scoped CSS. */
function hasScopedCss(unit: Unit, project: Project): boolean {
  const { stylesheet, template } = unit;
  const files = moduleFilesOf(project);
  const isModule = (file: string): boolean =>
    !!files.ofUnit(unit) || files.alwaysShips(file) || files.isBundled(file);
  return (
    (stylesheet !== undefined && !isModule(stylesheet)) ||
    (template !== undefined && hasInlineStyles(project.files.read(template, [])))
  );
}
