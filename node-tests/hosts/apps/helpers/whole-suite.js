'use strict';

const { test } = require('qunit');
const { until } = require('./gate');
const { afterSwap, assertSwapsUnseen, fetchedFrom, isWhole, linkedIn, nameOf } = require('./swap');

const isFont = (path) => path.endsWith('.ttf');

/** The tests of a tab that stays open, for a module whose `production` build has the routed app. */
function testWhole({ open, serveBuild }) {
  test('an idle page swaps its subset for the whole, and no frame shows it', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/posts/1`, {
      script: () => {
        window.modelOf = (name) =>
          name === 'posts.show' && new Promise((resolve) => (window.resolveModel = resolve));
      },
    });
    await page.shows('The posts-loading page');
    await page.idle();
    assert.deepEqual(await linkedIn(page), ['posts-show'], 'not during a transition');

    await page.raw.evaluate(() => window.resolveModel());
    assert.strictEqual(await page.style('#post + div', 'color'), 'rgb(0, 0, 255)');
    await assertSwapsUnseen(assert, site, page);

    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.strictEqual(await page.style('#about + div', 'color'), 'rgb(255, 0, 0)');
    await page.idle();
    assert.deepEqual(fetchedFrom(site), ['posts-show', 'whole'], 'nothing more is fetched');
  });

  test('a font that may not be cached outlasts the swap', async function (assert) {
    const site = await serveBuild(this.production);
    site.headers['Cache-Control'] = 'no-cache';
    const page = await open(`${site.url}/gallery`);
    await page.raw.waitForFunction(() =>
      [...document.fonts].some(({ status }) => status === 'loaded'),
    );
    await assertSwapsUnseen(assert, site, page);
    assert.strictEqual(site.requests.filter(isFont).length, 1);
  });

  test('a transition waits for the whole that is on its way', async function (assert) {
    const site = await serveBuild(this.production);
    const release = site.hold(isWhole);
    const page = await open(`${site.url}/posts`, { idles: true, waitUntil: 'commit' });
    await page.shows('The list page');
    await until(() => site.requests.some(isWhole));

    await page.go('/about');
    assert.strictEqual(await page.style('#loading', 'order'), '7006');
    assert.strictEqual(await page.raw.locator('#about').count(), 0);
    release();
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.deepEqual(await afterSwap(page), ['whole']);
    assert.deepEqual(fetchedFrom(site), ['posts-index', 'whole']);
  });

  for (const [outcome, answer] of [
    ['is gone', 404],
    ['is answered with index.html', '/index.html'],
  ]) {
    test(`after a deploy, CSS that ${outcome} leaves no route unstyled`, async function (assert) {
      const site = await serveBuild(this.production);
      const page = await open(`${site.url}/posts`, { tolerates: /stylegraph/ });
      await page.shows('The list page');
      site.intercept = (path) => nameOf(path) && answer;
      await page.idle();
      await until(() => site.requests.filter(isWhole).length === 3);
      await until(async () => !(await linkedIn(page)).includes('whole'));
      assert.strictEqual(await page.style('#list', 'order'), '7003', 'the subset stays');

      await page.go('/about');
      assert.strictEqual(await page.style('#error', 'order'), '7007');
      assert.strictEqual(await page.raw.locator('#about').count(), 0);
      await page.go('/posts');
      assert.strictEqual(await page.style('#list', 'order'), '7003', 'and its routes still work');
    });
  }

  test('a transition still works after 20,000 links', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/posts`, {
      script: () => (window.modelOf = (_, route) => void (window.route = route)),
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

/** The test of a small app's default options, for a module whose `app` is the routed app. */
function testOneFile({ open, serveBuild, defer }) {
  test('by default, a small app gets one file, no table and no loader', async function (assert) {
    defer(this.app.write({ 'stylegraph.config.js': null }));
    const build = await this.app.build('production');
    assert.true(build.output.includes('The scoped CSS is one file'), build.output);
    assert.deepEqual(
      build.files.flatMap((file) => nameOf(`/${file}`) ?? []),
      ['whole'],
    );
    const hasLoader = (file) => /id="stylegraph"|template#stylegraph/.test(build.read(file));
    assert.deepEqual(
      build.files.filter((file) => /\.(html|js)$/.test(file) && hasLoader(file)),
      [],
    );

    const page = await open(`${(await serveBuild(build)).url}/about`);
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    await page.go('/posts/1');
    assert.strictEqual(await page.style('#post', 'order'), '7004');
  });
}

module.exports = { testOneFile, testWhole };
