import type { ReplacedTool } from '../../dialect';
import { moduleFilesOf } from './files';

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
    cssModules: { key: 'cssModules', except: ['plugins', 'postcssOptions', 'generateScopedName'] },
  },
  steps: [
    'Take the options that were copied out of `cssModules` in ember-cli-build.js. Any `plugins` can stay there until you move to Vite.',
  ],
};
