import type { Dialect } from '../../dialect';
import { hasInlineStyles } from '../../project/file-kinds';
import { compilePods } from './compile';
import { checkComponentCssOptions } from './options';
import { EMBER_COMPONENT_CSS } from './original';
import { mainStylesheetOf } from './pods';
import { readPods, type PodFacts } from './read';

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
