'use strict';

const QUnit = require('qunit');
const { blueprintApp } = require('./helpers/blueprint-app');
const { testHost } = require('./helpers/host-suite');
const { run } = require('./helpers/run');
const { CHECKOUT } = require('./helpers/workspace');
const { findChromium } = require('../helpers/chromium');

QUnit.module('ember-cli 3.8, with module unification', function (hooks) {
  testHost(hooks, blueprintApp, { bareRoot: 'div:has(> #bare)' });

  QUnit.test('stylegraph verify makes its own builds, and passes', async function (assert) {
    const { app } = this;
    // The app borrows our browser driver.
    const driver = { NODE_PATH: `${CHECKOUT}/node_modules`, CHROME_BIN: await findChromium() };
    const output = await run(
      app.locate('node_modules/.bin/stylegraph'),
      ['verify', '--width=800'],
      {
        cwd: app.root,
        env: { ...app.env, ...driver },
      },
    );
    assert.true(output.includes('Building for production'), output);
    assert.true(/^same +\/about /m.test(output), output);
    assert.true(output.includes('none differed'), output);
  });
});
