import type { ReplacedTool } from '../../dialect';
import type { Files } from '../../project/files';
import { Package } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import { BUNDLED, moduleFilesOf } from './files';

export const EMBER_CSS_MODULES: ReplacedTool = {
  packages: [
    'ember-css-modules',
    'ember-css-modules-sass',
    'ember-css-modules-reporter',
    'embroider-css-modules',
  ],
  // The next two are its plugins, and the last is only a helper.
  addons: ['ember-css-modules'],
  sharedFile({ project, stylesheets }) {
    const files = moduleFilesOf(project);
    return (
      project.layout.units.find((unit) => files.usesLocalClass(unit))?.template ??
      [...stylesheets.keys()].find((file) => files.isOwn(file) && files.hasExtension(file))
    );
  },
  options: {
    cssModules: {
      key: 'cssModules',
      except: ['plugins', 'postcssOptions', 'generateScopedName'],
      otherwise: (_, files) => (importsPlainCss(files) ? { onlyImported: true } : undefined),
    },
  },
  hostOption: 'cssModules',
  steps: [
    'Take the options that were copied out of `cssModules` in ember-cli-build.js. Any `plugins` can stay there until you move to Vite.',
  ],
};

/** With embroider-css-modules alone and no `x.module.css`, css-loader makes a module of each import. */
function importsPlainCss(files: Files): boolean {
  return (
    !('ember-css-modules' in new Package(files).ranges) &&
    !files.list(sourceDirOf(files)).some((file) => BUNDLED.test(file))
  );
}
