'use strict';

const QUnit = require('qunit');
const { testAppHost } = require('./helpers/app-suite');
const { embroiderApp } = require('./helpers/classic-app');

function importCss(app) {
  app.write({ 'app/imported.css': 'h1 { left: 9px; right: 9px; }' });
  app.replace('app/app.js', 'import config', `import './imported.css';\nimport config`);
}

QUnit.module('Embroider with webpack', function (hooks) {
  // Embroider gives a lazy engine its own copy of the CSS of each v1 addon that it depends on.
  const { openBuild } = testAppHost(hooks, embroiderApp, {
    repeatsSharedAddons: true,
    finish: importCss,
  });

  QUnit.test('scoped CSS follows the CSS that scripts import', async function (assert) {
    for (const build of [this.development, this.production]) {
      const page = await openBuild(build);
      assert.deepEqual(
        [await page.style('#route', 'left'), await page.style('#route', 'right')],
        ['1px', '9px'],
      );
    }
  });
});
