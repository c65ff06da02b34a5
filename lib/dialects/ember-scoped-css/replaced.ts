import type { Move, OldSetup, ReplacedTool } from '../../dialect';
import { unique } from '../../shared/collections';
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
  moveOver,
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
};

function moveOver(old: OldSetup, config: string): Move {
  const { version } = old;
  const [layer] = old.find('layerName');
  const hadLayer = /^[01]\./.test(version?.number ?? '');
  // Each of its plugins takes a list of its own.
  const roots = old
    .find('additionalRoots')
    .flatMap((option) => old.copy(option, 'scopedCss.additionalRoots') ?? []);
  const [inHost] = old.find('ember-scoped-css').filter(({ inner }) => inner);
  const loader = old.placeOf(/\bpostcss-loader\b/);
  return {
    options: {
      scopedCss: {
        version: version?.number,
        additionalRoots: roots.length > 0 ? unique(roots) : undefined,
      },
      layerName: layer ? old.copy(layer, 'layerName') : hadLayer ? 'components' : undefined,
    },
    steps: [
      !version &&
        `The version of ember-scoped-css is not known, and its versions scope differently. Add the one that you use to ${config}, as in \`scopedCss: { version: '2.0.4' }\`.${layer ? '' : " If it is below 2.0.0, add `layerName: 'components'` too."}`,
      version?.isExact === false &&
        `ember-scoped-css is not installed, so \`scopedCss.version\` is ${version.number}, the lowest of its range. If you use a later one, correct that in ${config}.`,
      inHost && `Remove ${inHost.label}.`,
      loader &&
        `Build. If your stylesheets went through the PostCSS plugins of ${loader}, a warning says what to add to keep them.`,
    ],
  };
}
