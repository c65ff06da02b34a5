import type { Dialect, ReplacedTool } from '../../dialect';
import { css } from '../css';
import { compileUnits } from '../css/compile-units';
import { EmberScopedCssScoper } from './scope-selector';

/** It takes only the .css file that has its template's name, or a pod's styles.css. */
const isOfTemplate = (stylesheet: string, template: string): boolean =>
  [template.replace(/\.\w+$/, '.css'), template.replace(/template\.hbs$/, 'styles.css')].includes(
    stylesheet,
  );

const EMBER_SCOPED_CSS: ReplacedTool = {
  packages: ['ember-scoped-css', 'ember-scoped-css-compat'],
  addons: ['ember-scoped-css-compat'],
  setUpBy: /ember-scoped-css\/(build|babel|vite|rollup|template-plugin)\b/,
  sharedFile: ({ units }) =>
    [...units].find(
      ([{ template, stylesheet }, facts]) =>
        !!facts.template?.facts.inlineStyles.length ||
        (template && stylesheet && isOfTemplate(stylesheet, template)),
    )?.[0].template,
  options: {
    layerName: {
      key: 'layerName',
      otherwise: (version) => (/^\D*0\./.test(version) ? 'components' : undefined),
    },
  },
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
  steps: [
    'Build. If your stylesheets went through PostCSS plugins inside a webpack rule, a warning says what to add to keep them.',
  ],
};

/** The same files as plain CSS, with ember-scoped-css's rules for selectors. */
export const emberScopedCss: Dialect = {
  name: 'ember-scoped-css',
  replaces: EMBER_SCOPED_CSS,
  owns: (_, { options }) => options.dialect === 'ember-scoped-css',
  read: css.read,
  stylesheets: css.stylesheets,
  compile: (facts, context) =>
    compileUnits(facts, context, { Scoper: EmberScopedCssScoper, infers: false }),
};
