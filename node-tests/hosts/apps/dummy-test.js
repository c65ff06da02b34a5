'use strict';

const QUnit = require('qunit');
const { App } = require('./helpers/app');
const { assertJourneys } = require('./helpers/journeys');
const { setupBrowser } = require('./helpers/page');
const { CHECKOUT } = require('./helpers/workspace');

// The two without a `mark` have no declaration of their own.
const PAGES = [
  { url: '/', shows: 'Eight worlds', mark: '240px' },
  { url: '/planets', shows: 'Outward from the Sun' },
  { url: '/planets/earth', shows: 'How to find it', mark: '56%' },
  { url: '/compare', shows: 'How they measure up', mark: '32px 16px' },
  { url: '/logbook', shows: '0 of 8 seen' },
];

QUnit.module('the dummy app', function (hooks) {
  const browser = setupBrowser(hooks);

  QUnit.test('every route looks as in development, in any order', async function (assert) {
    assert.timeout(10 * 60_000);
    const app = new App(CHECKOUT);
    const development = await app.build('development');
    const production = await app.build('production');
    await assertJourneys(assert, browser, { development, production }, PAGES);
  });
});
