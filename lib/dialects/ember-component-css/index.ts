import type { Dialect, ReplacedTool } from '../../dialect';
import { hasInlineStyles } from '../../project/file-kinds';
import { compilePods } from './compile';
import { checkComponentCssOptions } from './options';
import { findPods, mainStylesheetOf } from './pods';
import { readPods, type PodFacts } from './read';

const EMBER_COMPONENT_CSS: ReplacedTool = {
  packages: ['ember-component-css'],
  addons: ['ember-component-css'],
  sharedFile: ({ project, stylesheets }) =>
    findPods(project).find(({ file }) => stylesheets.has(file))?.file,
  moveOver: (old) => ({
    options: {
      componentCss: old.copy(old.find('ember-component-css')[0], 'componentCss', [
        'terseClassNames',
      ]),
    },
    steps: ["Keep `@import 'pod-styles'` where it is."],
  }),
};

/**
 * The rules of ember-component-css: each component or route gets one class, and all its selectors
 * are put under that.
 *
 *     .title { … }   →   .__card__a1b2c .title { … }
 */
export const componentCss: Dialect<PodFacts> = {
  name: 'ember-component-css',
  options: { componentCss: checkComponentCssOptions },
  replaces: EMBER_COMPONENT_CSS,
  owns: ({ template }, { options, files }) =>
    options.dialect === 'ember-component-css' &&
    // A component may have moved on to ordinary scoped CSS.
    !(template && hasInlineStyles(files.read(template, []))),
  stylesheets: { main: mainStylesheetOf },
  read: readPods,
  compile: compilePods,
};
