'use strict';

const { test } = require('qunit');
const { until } = require('./gate');
const { testFirstVisit } = require('./first-visit-suite');
const { assertJourneys } = require('./journeys');
const { PAGES } = require('./routed-app');
const { fetchedFrom, isWhole } = require('./swap');
const { testWhole } = require('./whole-suite');

const never = () => new Promise(() => {});

/** The tests of the loader, for a module whose `development` and `production` builds have the routed app. */
function testLoader(browser) {
  const { open, serveBuild } = browser;

  async function openPosts(build, options) {
    const site = await serveBuild(build);
    const page = await open(`${site.url}/posts`, options);
    await page.shows('The list page');
    return { site, page };
  }

  async function assertRecovers(assert, site, page) {
    assert.true(/stylegraph-.* could not be loaded/.test(await page.text('#reason')));
    assert.strictEqual(await page.style('#error', 'order'), '7007', 'the error route is styled');

    site.intercept = () => {};
    await page.go('/posts');
    await page.shows('The list page');
    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001', 'a later visit succeeds');
  }

  test('every route and substate looks as in development, in any order', async function (assert) {
    const frames = await assertJourneys(assert, browser, this, PAGES);
    for (const substate of ['The loading page', 'The posts-loading page']) {
      assert.true(
        frames.some((text) => text.includes(substate)),
        substate,
      );
    }
  });

  test('the whole is fetched beside the model', async function (assert) {
    const { site, page } = await openPosts(this.production);
    const release = site.hold(isWhole);
    await page.raw.evaluate(() => {
      window.modelOf = () => new Promise((resolve) => (window.resolveModel = resolve));
    });

    await page.go('/about');
    await page.raw.waitForFunction(() => window.resolveModel);
    await until(() => site.requests.some(isWhole));
    await page.raw.evaluate(() => window.resolveModel());
    assert.strictEqual(await page.raw.locator('#about').count(), 0, 'the route waits');
    release();
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.deepEqual(fetchedFrom(site), ['posts-index', 'whole']);
  });

  test('a failed response is tried again', async function (assert) {
    const { site, page } = await openPosts(this.production, { tolerates: /stylegraph/ });
    site.intercept = (path) => isWhole(path) && site.requests.filter(isWhole).length < 3 && 503;
    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
  });

  test('one that keeps failing reaches the error route', async function (assert) {
    const { site, page } = await openPosts(this.production, { tolerates: /stylegraph/ });
    site.intercept = (path) => isWhole(path) && 503;
    await page.go('/about');
    await page.shows('The error page');
    assert.strictEqual(site.requests.filter(isWhole).length, 3);
    await assertRecovers(assert, site, page);
  });

  test('so does one that stalls', async function (assert) {
    const { site, page } = await openPosts(this.production, {
      tolerates: /stylegraph/,
      prepare: (blank) => blank.clock.install(),
    });
    site.intercept = (path) => isWhole(path) && never();
    await page.go('/about');
    for (const attempts of [1, 2, 3]) {
      await until(() => site.requests.filter(isWhole).length === attempts);
      await page.raw.clock.fastForward(30_000);
    }
    await page.shows('The error page');
    await assertRecovers(assert, site, page);
  });

  test('a component that only a name from data reaches gets its CSS', async function (assert) {
    const site = await serveBuild(this.production);
    const release = site.hold(isWhole);
    const page = await open(`${site.url}/gallery`, {
      idles: true,
      waitUntil: 'commit',
      script: () => (window.modelOf = () => 'post-card'),
    });
    assert.strictEqual(await page.style('#gallery', 'order'), '7008');
    assert.strictEqual(await page.style('#card', 'order'), '0', 'the route did not wait for it');

    release();
    await until(async () => (await page.style('#card', 'order')) === '7009');
  });

  testFirstVisit(browser);
  testWhole(browser);

  test('a route shown by intermediateTransitionTo gets its CSS', async function (assert) {
    const { page } = await openPosts(this.production);
    await page.raw.evaluate(() => {
      window.modelOf = (name, route) =>
        new Promise(() => setTimeout(() => route.intermediateTransitionTo('about'), 100));
    });
    await page.go('/gallery');
    await until(async () => (await page.style('#about', 'order')) === '7001');
    assert.strictEqual(await page.raw.locator('#gallery').count(), 0);
  });
}

module.exports = { testLoader };
