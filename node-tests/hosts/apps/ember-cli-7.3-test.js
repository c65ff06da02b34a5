'use strict';

const fs = require('node:fs');
const QUnit = require('qunit');
const { RandomEdits } = require('../../build/random-edits');
const { eventually, stylegraph } = require('../../helpers/cli');
const { upgradedBlueprintApp } = require('./helpers/blueprint-app');
const { addEveryModuleType, RENDERED } = require('./helpers/every-module-type');
const { testHost } = require('./helpers/host-suite');
const { testOneFile } = require('./helpers/whole-suite');
const { CHECKOUT, scratchFolder } = require('./helpers/workspace');

const { test } = QUnit;
const [SEED, STEPS] = [Number(process.env.SEED ?? 0), Number(process.env.STEPS ?? 30)];

async function createApp() {
  const app = await upgradedBlueprintApp();
  addEveryModuleType(app);
  return app;
}

QUnit.module('ember-cli 7.3, with a src/ app', function (hooks) {
  const browser = testHost(hooks, createApp, { bareRoot: '#bare' });
  const { openBuild, defer } = browser;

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

  test('after each random edit, ember serve gives what a cold build does', async function (assert) {
    const { app } = this;
    const saved = scratchFolder('src');
    fs.cpSync(app.locate('src'), saved, { recursive: true });
    defer(() => {
      app.remove('src', 'theme', 'stylegraph.config.mjs', 'config/gap.mjs', 'config/unit.mjs');
      fs.cpSync(saved, app.locate('src'), { recursive: true });
    });
    fs.symlinkSync(`${CHECKOUT}/node_modules/sass`, app.locate('node_modules/sass'), 'junction');
    app.remove('src/ui/components', 'src/ui/routes');
    const edits = new RandomEdits(2 * SEED + 1, app.root);
    const server = await app.serve();
    defer(server.stop);

    const withoutMap = (css) => css.replace(/\/\*# sourceMappingURL.*/s, '').trim();
    const served = async () => {
      const response = await fetch(`${server.url}/assets/stylegraph.css`);
      return withoutMap(await response.text());
    };
    for (let step = 0; step < STEPS; step++) {
      const edit = edits.next();
      const out = scratchFolder('cold');
      const cold = await stylegraph(app.root, ['build', '--out', out, '--env', 'development']);
      const [error] = /^.*: error: .*/m.exec(cold.stderr) ?? [];
      const css = !error && withoutMap(fs.readFileSync(`${out}/assets/stylegraph.css`, 'utf8'));
      const hasCaughtUp = async () =>
        error ? server.output().includes(error) : (await served()) === css;
      const isEqual = await eventually(hasCaughtUp);
      assert.true(isEqual, `step ${step}: ${edit}`);
      if (!isEqual)
        return assert.strictEqual(error ? server.output() : await served(), error ?? css);
    }
  });
});
