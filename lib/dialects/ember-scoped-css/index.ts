import type { Dialect } from '../../dialect';
import { css } from '../css';
import { compileUnits } from '../css/compile-units';
import { EMBER_SCOPED_CSS } from './original';
import { EmberScopedCssScoper } from './scope-selector';

/** The same files as plain CSS, with ember-scoped-css's rules for selectors. */
export const emberScopedCss: Dialect = {
  name: 'ember-scoped-css',
  replaces: EMBER_SCOPED_CSS,
  owns: (_, { options }) => options.dialect === 'ember-scoped-css',
  read: css.read,
  hasDynamicTag: true,
  scopedClassExportOf(request) {
    if (request === 'ember-scoped-css') return 'scopedClass';
    // The package has this module, and gives the app one of the same name.
    return /\/helpers\/scoped-class(\.js)?$/.test(request) ? 'default' : undefined;
  },
  testModules: {
    'ember-scoped-css': 'scoped-class.mjs',
    'ember-scoped-css/helpers/scoped-class': 'scoped-class.mjs',
    'ember-scoped-css/test-helper': 'test-support.mjs',
    'ember-scoped-css/test-support': 'test-support.mjs',
  },
  compile: (facts, context) =>
    compileUnits(facts, context, { Scoper: EmberScopedCssScoper, infers: false }),
};
