import type { Dialect } from '../../dialect';
import { expecting, isRecord } from '../../project/check-options';
import { css } from '../css';
import { compileUnits } from '../css/compile-units';
import { EMBER_SCOPED_CSS } from './replaced';
import { EmberScopedCssScoper } from './scope-selector';

/** The same files as plain CSS, with ember-scoped-css's rules for selectors. */
export const emberScopedCss: Dialect = {
  name: 'ember-scoped-css',
  options: { scopedCss: expecting(isRecord, 'an object', `{ version: '2.0.4' }`) },
  replaces: EMBER_SCOPED_CSS,
  owns: (_, { options }) => options.dialect === 'ember-scoped-css',
  read: css.read,
  stylesheets: css.stylesheets,
  compile: (facts, context) =>
    compileUnits(facts, context, { Scoper: EmberScopedCssScoper, infers: false }),
};
