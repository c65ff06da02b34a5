import type { Dialect, Move, OldSetup, ReplacedTool } from '../../dialect';
import { hasInlineStyles, isStylesheet } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import { stylesFolderOf, type Unit } from '../../project/layout';
import { Package } from '../../project/packages';
import { sourceDirOf, type Project } from '../../project/project';
import { compileModules } from './compile';
import { BUNDLED, moduleFilesOf } from './files';
import { checkModuleOptions, withHostOptions } from './options';
import { readModules, type ModuleFacts } from './read';
import { classesFor } from './references';
import { readScriptUses } from './script/uses';

const EMBER_CSS_MODULES: ReplacedTool = {
  packages: [
    'ember-css-modules',
    'ember-css-modules-sass',
    'ember-css-modules-reporter',
    'embroider-css-modules',
  ],
  // The next two are its plugins, and the last is only a helper.
  addons: ['ember-css-modules'],
  builtIn: (files) => (hasBundledModules(files) ? 'CSS Modules' : undefined),
  sharedFile({ project, stylesheets }) {
    const files = moduleFilesOf(project);
    return (
      project.layout.units.find((unit) => files.usesLocalClass(unit))?.template ??
      [...stylesheets.keys()].find((file) => files.isOwn(file) && files.hasExtension(file))
    );
  },
  moveOver,
  hostOption: 'cssModules',
};

function moveOver(old: OldSetup): Move {
  const { files } = old;
  if (!('ember-css-modules' in new Package(files).ranges)) {
    const loader = old.placeOf(/\bcss-loader\b|\bcssLoaderOptions\b/);
    return {
      // With embroider-css-modules alone and no `x.module.css`, css-loader makes a module of each import.
      options: { cssModules: hasBundledModules(files) ? {} : { onlyImported: true } },
      steps: [loader && `Remove the setting \`modules\` of css-loader, at ${loader}.`],
    };
  }
  const [written] = old.find('cssModules');
  const cssModules = old.copy(written, 'cssModules', [
    'plugins',
    'postcssOptions',
    'generateScopedName',
  ]);
  return {
    options: { cssModules },
    steps: [
      cssModules !== undefined &&
        `Remove the options that were copied from ${written!.label}. Any \`plugins\` can stay there until you move to Vite.`,
    ],
  };
}

function hasBundledModules(files: Files): boolean {
  return files.list(sourceDirOf(files)).some((file) => isStylesheet(file) && BUNDLED.test(file));
}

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
  const mains = layout.stylesheets.filter((file) => file.replace(/\.\w+$/, '') === stem);
  const own = mains.find((file) => file.endsWith(`.${extension}`));
  if (!isChosen || (mains.length > 0 && !own)) return undefined;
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
