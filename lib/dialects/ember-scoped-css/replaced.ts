import type { ReplacedTool } from '../../dialect';
import { stylesheetsFor } from './versions';

export const EMBER_SCOPED_CSS: ReplacedTool = {
  packages: ['ember-scoped-css', 'ember-scoped-css-compat'],
  addons: ['ember-scoped-css-compat'],
  setUpBy: /ember-scoped-css\/(build|babel|vite|rollup|template-plugin)\b/,
  sharedFile: ({ units }) =>
    [...units].find(
      ([{ template, stylesheet }, facts]) =>
        !!facts.template?.facts.inlineStyles.length ||
        (template && stylesheet && stylesheetsFor(template).includes(stylesheet)),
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
