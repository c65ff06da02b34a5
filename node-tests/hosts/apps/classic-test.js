'use strict';

const QUnit = require('qunit');
const { testAppHost } = require('./helpers/app-suite');
const { addBoard } = require('./helpers/board-suite');
const { classicApp } = require('./helpers/classic-app');
const { testFastBoot } = require('./helpers/fastboot-suite');
const { testGlobalCss } = require('./helpers/global-suite');
const { APP_LAYOUT } = require('./helpers/routed-app');
const { testScripts } = require('./helpers/scripts-suite');

const { test } = QUnit;

function finish(app) {
  // Here an alias is a second name for a module, and a glob is a search among them.
  app.write({ 'app/kit.js': `export { default as Aliased } from './components/parts/aliased';` });
  addBoard(
    app,
    `
    import { Aliased } from 'my-app/kit';
    const tiles = Object.keys(window.requirejs.entries).filter((id) => id.includes('components/tiles/'));
    const Globbed = window.require(tiles[0]).default;
    const find = (owner, name) => owner.factoryFor(['component', name].join(':')).class;`,
  );

  app.move('app/styles/app.css', 'app/styles/app.scss');
  app.replace(
    'ember-cli-build.js',
    'new EmberApp(defaults, {',
    `new EmberApp(defaults, { sassOptions: { includePaths: ['theme'] },`,
  );
  app.write({
    'theme/_depths.scss': '$card: 61;',
    'app/components/tag-card.css': null,
    'app/components/tag-card.scss': `@use 'depths'; .title { order: 6002; z-index: depths.$card; }`,
  });
}

QUnit.module('ember-cli 7.3, with an app/ app', function (hooks) {
  const browser = testAppHost(hooks, classicApp, { splitsScripts: true, finish });
  const { openBuild, defer } = browser;

  test("ember-cli-sass's include paths reach scoped stylesheets", async function (assert) {
    for (const build of [this.development, this.production])
      assert.strictEqual(await (await openBuild(build)).style('#tag', 'z-index'), '61');
  });

  testFastBoot(browser);
  const places = { layout: APP_LAYOUT, page: 'app/index.html', stylesheet: 'app/styles/app.scss' };
  testGlobalCss(browser, places, { isThorough: true });
  testScripts(browser);

  test('ember generate stylesheet', async function (assert) {
    const stylesheets = {
      'New::Card': ['app/components/new/card/index.gjs', 'app/components/new/card/index.css'],
      'posts.edit': ['app/templates/posts/edit.hbs', 'app/templates/posts/edit.css'],
      'pod-card': ['app/components/pod-card/template.hbs', 'app/components/pod-card/styles.css'],
      'old-card': ['app/templates/components/old-card.hbs', 'app/styles/components/old-card.css'],
    };
    for (const [name, [template, stylesheet]] of Object.entries(stylesheets)) {
      defer(this.app.write({ [template]: '<template></template>', [stylesheet]: null }));
      await this.app.ember(['generate', 'stylesheet', name]);
      assert.true(this.app.has(stylesheet), name);
    }
  });
});
