const OURS = {
  'ember-stylegraph': 'scoped-class.mjs',
  'ember-stylegraph/test-support': 'test-support.mjs',
};

const OF_EMBER_SCOPED_CSS = {
  'ember-scoped-css': 'scoped-class.mjs',
  'ember-scoped-css/helpers/scoped-class': 'scoped-class.mjs',
  'ember-scoped-css/test-helper': 'test-support.mjs',
  'ember-scoped-css/test-support': 'test-support.mjs',
};

/** What a test may import, and the file of addon/ that it gets. We stand in for ember-scoped-css unless it is installed. */
export function testModules(hasEmberScopedCss: boolean): Record<string, string> {
  return hasEmberScopedCss ? OURS : { ...OURS, ...OF_EMBER_SCOPED_CSS };
}
