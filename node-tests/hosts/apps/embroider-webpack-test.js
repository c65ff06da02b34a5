'use strict';

const fs = require('node:fs');
const QUnit = require('qunit');
const { testAppHost } = require('./helpers/app-suite');
const { addBoard } = require('./helpers/board-suite');
const { embroiderApp } = require('./helpers/classic-app');
const { testGlobalCss } = require('./helpers/global-suite');
const { APP_LAYOUT } = require('./helpers/routed-app');
const { assertRefused, THE_OPTION } = require('./helpers/split-scripts');

const KIT = 'packages/source-kit';

/** A v2 addon that is linked in, and whose `exports` lead to its sources. */
function addSourcePackage(app) {
  app.write({
    [`${KIT}/package.json`]: JSON.stringify({
      name: 'source-kit',
      version: '1.0.0',
      keywords: ['ember-addon'],
      exports: { './*': './src/*.js', './addon-main.js': './addon-main.cjs' },
      devDependencies: { 'ember-stylegraph': '*' },
      'ember-addon': { version: 2, type: 'addon', main: 'addon-main.cjs' },
    }),
    [`${KIT}/addon-main.cjs`]: `module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);`,
    [`${KIT}/src/components/chip.js`]: `
      import { setComponentTemplate } from '@ember/component';
      import templateOnly from '@ember/component/template-only';
      import template from './chip.hbs';
      export default setComponentTemplate(template, templateOnly());`,
    [`${KIT}/src/components/chip.hbs`]: `<b id="chip" class="title fresh">Chip</b><style scoped>:is(b, h1) { color: red }</style>`,
    [`${KIT}/src/components/chip.css`]: '.title { order: 6101 }',
  });
  fs.symlinkSync(app.locate(KIT), app.locate('node_modules/source-kit'), 'junction');
  app.editPackage(({ devDependencies }) => (devDependencies['source-kit'] = '*'));
  app.replace('app/templates/index.gjs', '<TagCard />', '<TagCard /><Chip />');
  app.replace(
    'app/templates/index.gjs',
    'import ',
    `import Chip from 'source-kit/components/chip';\nimport `,
  );
}

function finish(app) {
  addSourcePackage(app);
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
  const browser = testAppHost(hooks, embroiderApp, {
    // Embroider gives a lazy engine its own copy of the CSS of each v1 addon that it depends on.
    repeatsSharedAddons: true,
    runsAutoprefixer: false,
    finish,
  });
  const { open, openBuild, defer } = browser;

  testGlobalCss(browser, {
    layout: APP_LAYOUT,
    page: 'app/index.html',
    stylesheet: 'app/styles/app.css',
  });

  QUnit.test('split scripts: the build fails, and points to lazy routes', async function (assert) {
    defer(this.app.write(THE_OPTION));
    const output = await this.app.ember(['build', '-e', 'production'], { fails: true });
    assertRefused(assert, output, 'Embroider');
  });

  QUnit.test('a linked package is scoped and optimized with the app', async function (assert) {
    for (const build of [this.development, this.production]) {
      const page = await openBuild(build);
      assert.strictEqual(await page.style('#chip', 'order'), '6101');
      assert.strictEqual(await page.style('#route', 'color'), 'rgb(0, 0, 0)');
      const isReadable = /source-kit-\w{6}-chip__title/.test(
        await page.attribute('#chip', 'class'),
      );
      assert.strictEqual(isReadable, build === this.development);
    }
  });

  QUnit.test("ember serve follows an edit of that package's CSS", async function (assert) {
    const server = await this.app.serve();
    defer(server.stop);
    // The new rule renames a class, so webpack has to read the template again.
    const edit = { [`${KIT}/src/components/chip.css`]: '.fresh { order: 6102 }' };
    await server.after(() => defer(this.app.write(edit)));
    assert.strictEqual(await (await open(server.url)).style('#chip', 'order'), '6102');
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
