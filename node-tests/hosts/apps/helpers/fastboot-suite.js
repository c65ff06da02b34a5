'use strict';

const { test } = require('qunit');
const { App } = require('./app');
const { afterSwap, assertSwapsUnseen, fetchedFrom, linkedIn } = require('./swap');

const POST_STYLES = ['7002', '7004', 'rgb(0, 0, 255)'];

const stylesOf = (page) =>
  Promise.all([
    page.style('#posts', 'order'),
    page.style('#post', 'order'),
    page.style('#post + div', 'color'),
  ]);

/** The tests of pages that FastBoot renders, for a module whose `production` build has the routed app. */
function testFastBoot({ open, serveBuild, defer }) {
  /** Serves the build with the page of /posts/7 prerendered at `url`. */
  async function prerender({ app, production }, { url = '/posts/7', rehydrates = false } = {}) {
    const FastBoot = require(app.locate('node_modules/fastboot'));
    if (rehydrates) process.env.EXPERIMENTAL_RENDER_MODE_SERIALIZE = 'true';
    defer(() => delete process.env.EXPERIMENTAL_RENDER_MODE_SERIALIZE);
    const rendered = await new FastBoot({ distPath: production.site }).visit('/posts/7');
    defer(new App(production.site).write({ [`${url}/index.html`]: await rendered.html() }));
    const site = await serveBuild(production);
    // The page links its subset twice, and only once with an integrity hash.
    site.headers['Cache-Control'] = 'max-age=3600';
    return site;
  }

  test('under FastBoot, a page is styled without any script', async function (assert) {
    const site = await prerender(this);
    site.headers['Content-Security-Policy'] = `script-src 'none'`;
    const page = await open(`${site.url}/posts/7`, { tolerates: /script-src/ });
    assert.deepEqual(await stylesOf(page), POST_STYLES);
    assert.deepEqual(fetchedFrom(site), ['posts-show']);
  });

  for (const rehydrates of [false, true]) {
    test(`the app ${rehydrates ? 'rehydrates' : 'replaces'} FastBoot's page, and goes on to the whole`, async function (assert) {
      const site = await prerender(this, { rehydrates });
      const release = site.hold((path) => path.endsWith('.js'));
      const page = await open(`${site.url}/posts/7`, { waitUntil: 'commit' });
      await page.gets('#post', 'order', '7004');
      const fromServer = await page.raw.$('#post');

      release();
      await page.raw.waitForFunction('putOff.length > 1');
      await page.raw.locator('#fastboot-body-start').waitFor({ state: 'detached' });
      assert.strictEqual(await fromServer.evaluate((post) => post.isConnected), rehydrates);
      assert.deepEqual(await stylesOf(page), POST_STYLES);

      await assertSwapsUnseen(assert, site, page);
      await page.go('/about');
      assert.strictEqual(await page.style('#about + div', 'color'), 'rgb(255, 0, 0)');
    });
  }

  test("FastBoot's page of another route is styled, and then the whole comes", async function (assert) {
    const site = await prerender(this, { url: '/about' });
    const release = site.hold((path) => path.endsWith('.js'));
    const page = await open(`${site.url}/about`, { waitUntil: 'commit' });
    await page.gets('#post', 'order', '7004');
    assert.deepEqual(await stylesOf(page), POST_STYLES);
    assert.strictEqual((await linkedIn(page)).at(-1), 'posts-show', 'its subset wins every tie');

    release();
    assert.strictEqual(await page.style('#about + div', 'color'), 'rgb(255, 0, 0)');
    assert.deepEqual(await afterSwap(page), ['whole']);
  });
}

module.exports = { testFastBoot };
