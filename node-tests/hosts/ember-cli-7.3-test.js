'use strict';

const QUnit = require('qunit');
const { upgradedBlueprintApp } = require('./helpers/blueprint-app');
const { addEveryModuleType, RENDERED } = require('./helpers/every-module-type');
const { testHost } = require('./helpers/host-suite');

const { test } = QUnit;

async function createApp() {
  const app = await upgradedBlueprintApp();
  addEveryModuleType(app);
  return app;
}

QUnit.module('ember-cli 7.3, with a src/ app', function (hooks) {
  const { openBuild, defer } = testHost(hooks, createApp, { bareRoot: '#bare' });

  test('every type of module resolves', async function (assert) {
    const page = await openBuild(this.development, '/shop/item');
    for (const [id, text] of Object.entries(RENDERED)) {
      assert.strictEqual(await page.text(`#${id}`), text, id);
    }
  });

  test("tests in src/ stay out of the app's bundle", function (assert) {
    assert.true(this.development.read('assets/tests.js').includes('price-test'));
    assert.false(this.development.read('assets/my-app.js').includes('price-test'));
  });

  test('an app with no src/ gets one notice, and builds as before', async function (assert) {
    const { app } = this;
    app.write({ 'app/index.html': app.read('src/ui/index.html'), 'app/styles/app.css': 'p {}' });
    app.move('src', 'elsewhere');
    defer(() => {
      app.remove('app');
      app.move('elsewhere', 'src');
    });

    const { output, files, read } = await app.build('development');
    assert.strictEqual(output.match(/ember-stylegraph: this app has no src/g).length, 1);
    assert.false([...files, read('index.html')].some((text) => text.includes('stylegraph')));
    assert.strictEqual(read('assets/my-app.css'), 'p {}');
  });
});
