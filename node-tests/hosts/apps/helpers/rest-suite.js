'use strict';

const { test } = require('qunit');
const { compareSnapshots } = require('../../../../dist/tools/verify/compare');
const { takeSnapshot } = require('../../../helpers/snapshot');
const { until } = require('./gate');

const isRest = (path) => /stylegraph\.rest.*\.css$/.test(path);
const isCss = (path) => path.endsWith('.css');

/** The tests of a tab that stays open, for a module whose `production` build has the routed app. */
function testRest({ open, serveBuild }) {
  const hasRest = (page) =>
    page.raw.waitForFunction(() =>
      [...document.styleSheets].some(({ href }) => href?.includes('stylegraph.rest')),
    );

  test('an idle page gets the rest in one request, and looks the same', async function (assert) {
    const site = await serveBuild(this.production);
    const release = site.hold(isRest);
    const page = await open(`${site.url}/posts/1`, {
      idles: true,
      waitUntil: 'commit',
      prepare: (blank) =>
        blank.addInitScript(() => {
          window.modelOf = (name) =>
            name === 'posts.show' && new Promise((resolve) => (window.resolveModel = resolve));
        }),
    });
    await page.shows('The posts-loading page');
    await page.raw.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
    assert.strictEqual(await page.raw.locator('link[href*=".rest"]').count(), 0, 'not too soon');

    await page.raw.evaluate(() => window.resolveModel());
    await page.shows('The post page');
    await until(() => site.requests.some(isRest));
    const look = async () => JSON.parse(await page.raw.evaluate(takeSnapshot));
    const [before, asked] = [await look(), site.requests.filter(isCss)];
    release();
    await hasRest(page);
    assert.deepEqual(compareSnapshots(before, await look()), []);

    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.strictEqual(await page.style('#about + div', 'color'), 'rgb(255, 0, 0)');
    assert.deepEqual(site.requests.filter(isCss), asked, 'nothing more is fetched');
  });

  test('after a deploy, a transition uses the CSS that is still there', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/posts`);
    await page.shows('The list page');
    site.intercept = (path) => isCss(path) && !isRest(path) && '/index.html';
    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
  });

  test('after a deploy that leaves nothing, no route shows unstyled', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/posts`);
    await page.shows('The list page');
    site.intercept = (path) => isCss(path) && '/index.html';
    await page.go('/about');
    await page.shows('The error page');
    assert.strictEqual(await page.raw.locator('#about').count(), 0);
  });

  test('a transition still works after 20,000 links', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/posts`, {
      prepare: (blank) =>
        blank.addInitScript(() => (window.modelOf = (_, route) => void (window.route = route))),
    });
    await page.shows('The list page');
    await page.raw.evaluate(() => {
      // What the router service does for each link.
      const router = window.route._router;
      for (let i = 0; i < 20_000; i++) {
        router.setupRouter();
        router.generate('about');
      }
    });
    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
  });
}

module.exports = { isRest, testRest };
