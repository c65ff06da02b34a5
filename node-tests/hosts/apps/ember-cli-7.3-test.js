'use strict';

const QUnit = require('qunit');
const { upgradedBlueprintApp } = require('./helpers/blueprint-app');
const { addEveryModuleType, RENDERED } = require('./helpers/every-module-type');
const { testHost } = require('./helpers/host-suite');
const { testOneFile } = require('./helpers/whole-suite');

const { test } = QUnit;

async function createApp() {
  const app = await upgradedBlueprintApp();
  addEveryModuleType(app);
  return app;
}

QUnit.module('ember-cli 7.3, with a src/ app', function (hooks) {
  const browser = testHost(hooks, createApp, { bareRoot: '#bare' });
  const { openBuild } = browser;

  testOneFile(browser);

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
});
