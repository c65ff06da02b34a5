'use strict';

const QUnit = require('qunit');
const { testAppHost } = require('./helpers/app-suite');
const { addBoard } = require('./helpers/board-suite');
const { embroiderApp } = require('./helpers/classic-app');

function finish(app) {
  // No guess leads from this name to that file.
  const alias = `{ 'shiny$': __dirname + '/node_modules/.embroider/rewritten-app/components/parts/aliased' }`;
  app.replace(
    'ember-cli-build.js',
    'staticAddonTrees',
    `packagerOptions: { webpackConfig: { resolve: { alias: ${alias} } } }, staticAddonTrees`,
  );
  addBoard(
    app,
    `
    import Aliased from 'shiny';
    import { importSync } from '@embroider/macros';
    const tile = 'globbed';
    const Globbed = importSync(\`./tiles/\${tile}\`).default;
    const find = (owner, name) => owner.factoryFor(['component', name].join(':')).class;`,
  );

  app.write({ 'app/imported.css': 'h1 { left: 9px; right: 9px; }' });
  app.replace('app/app.js', 'import config', `import './imported.css';\nimport config`);
}

QUnit.module('Embroider with webpack', function (hooks) {
  // Embroider gives a lazy engine its own copy of the CSS of each v1 addon that it depends on.
  const { openBuild } = testAppHost(hooks, embroiderApp, {
    repeatsSharedAddons: true,
    finish,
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
