'use strict';

// `split: { global: true }` in the routed app, on any host.

const fs = require('node:fs');
const { test } = require('qunit');
const { compareSnapshots } = require('../../../../dist/tools/verify/compare');
const { launchChromium } = require('../../../helpers/chromium');
const { launchFirefox } = require('../../../helpers/firefox');
const { takeSnapshot } = require('../../../helpers/snapshot');
const { App } = require('./app');
const { Gate, until } = require('./gate');
const { configWith } = require('./routed-app');
const { PIXEL } = require('./styled-app');
const { assertUnchanged, watchLooks } = require('./swap');

const GLOBAL_CSS = `
  .spinner { order: 8100; animation: spin 100s; transition: order 100s; }
  @keyframes spin { to { opacity: 0; } }
  .of-about { order: 8101; }
  .of-post { order: 8102; }
  .from-data { order: 8103; }
`;
const WIDE_CSS =
  '.of-about { z-index: 8104; background-image: url(dot.png); } .of-post { z-index: 8105; }';
const WIDE_LINK = '<link rel="stylesheet" href="/themes/wide.css" media="(min-width: 900px)">';

const isSubset = (path) => /stylegraph-first-\w+\.css$/.test(path);
/** webpack's CSS stands apart from the others, and has no rule to leave out. */
const isOwnCss = (path) => path.endsWith('.css') && !isSubset(path) && !path.includes('/chunk.');
const isAppScript = (path) => path.endsWith('.js') && !path.includes('stylegraph-first');

/** Gives each build's files the global CSS, and returns a function that takes it out again. */
function addGlobalCss(app, { layout, page, stylesheet, options }, split) {
  const append = (file, text) => ({ [file]: app.read(file) + text });
  const html = app
    .read(page)
    .replace(/<link[^>]*(my-app|\/app)\.css"\s*\/?>/, `$&${WIDE_LINK}`)
    .replace('<body>', '$&<p id="spinner" class="spinner"></p>');
  return app.write({
    ...append(stylesheet, GLOBAL_CSS),
    ...append(layout.routes('about').hbs, '<i id="global" class="of-about"></i>'),
    ...append(layout.routes('posts/show').hbs, '<i id="global" class="of-post"></i>'),
    [page]: html,
    'public/themes/wide.css': WIDE_CSS,
    'public/themes/dot.png': PIXEL,
    'stylegraph.config.js': configWith({ ...options, split }),
  });
}

/** Runs in the page: whether it has its own stylesheets in effect, and nothing of ours. */
const isWhole = () =>
  !document.querySelector('link[data-subset], link[rel=stylegraph], link[media="not all"]');
const whenWhole = ({ raw }) => raw.waitForFunction(isWhole);

/**
 * `places` say where the app has its routes, its page and its global stylesheet. `harden` edits the
 * app to use a CDN at a URL, and returns a function that undoes that.
 */
function testGlobalCss({ open, serveBuild, defer }, places, { harden, isThorough = false } = {}) {
  let built;
  async function buildWith(app, split = { global: true }) {
    const undo = addGlobalCss(app, places, split);
    try {
      return await app.build('production');
    } finally {
      undo();
    }
  }
  const siteOf = async ({ app }) => serveBuild(await (built ??= buildWith(app)));
  const orders = (page, ...selectors) =>
    Promise.all(selectors.map((one) => page.style(one, 'order')));

  test('global CSS: a first visit waits for a subset, and then gets the files as they were built', async function (assert) {
    const site = await siteOf(this);
    const release = site.hold(isAppScript);
    const page = await open(`${site.url}/about`, { waitUntil: 'commit' });
    await page.gets('#spinner', 'order', '8100');
    release();
    assert.deepEqual(await orders(page, '#global', '#about'), ['8101', '7001']);
    assert.true(site.requests.some(isSubset));
    assert.deepEqual(site.requests.filter(isOwnCss), []);
    assert.deepEqual(site.css.match(/8102|8103|8105|7004/g), null, "it lacks other routes' rules");

    const image = await page.style('#global', 'background-image');
    assert.true(
      Buffer.from(await (await fetch(/"(.*)"/.exec(image)[1])).arrayBuffer()).equals(PIXEL),
    );
    await page.raw.setViewportSize({ width: 800, height: 600 });
    assert.strictEqual(await page.style('#global', 'z-index'), 'auto', 'a link keeps its `media`');

    // The files arrive one by one.
    const letGo = site.hold((path) => path.includes('wide'));
    await watchLooks(page);
    await page.idle();
    await until(() => site.css.includes('8103'));
    letGo();
    await whenWhole(page);
    await assertUnchanged(assert, page);
    assert.true(/The page's CSS is [\d,]+ bytes gzipped/.test((await built).output));
  });

  test('global CSS: a transition to a route that the subset lacks waits for the whole', async function (assert) {
    const site = await siteOf(this);
    site.delayCss();
    const page = await open(`${site.url}/about`);
    await page.shows('The about page');
    await page.go('/posts/1');
    await page.shows('The post page');
    assert.deepEqual(await orders(page, '#global', '#post'), ['8102', '7004']);
    await whenWhole(page);
  });

  if (harden)
    test('global CSS: with a CDN, integrity hashes and a strict policy', async function (assert) {
      const cdn = await Gate.open();
      cdn.headers['Access-Control-Allow-Origin'] = '*';
      const policy = `<meta http-equiv="Content-Security-Policy" content="default-src ${cdn.url}">`;
      defer(harden(this.app, cdn.url));
      defer(this.app.replace(places.page, '<head>', `<head>${policy}`));
      defer(
        this.app.write({
          [places.page]: this.app.read(places.page).replace(/<style>.*<\/style>/, ''),
        }),
      );
      const build = await buildWith(this.app);
      await serveBuild(build, cdn);
      const site = await serveBuild(build);

      const page = await open(`${site.url}/about`);
      assert.deepEqual(await orders(page, '#global', '#about', '#spinner'), [
        '8101',
        '7001',
        '8100',
      ]);
      assert.deepEqual(cdn.requests.filter(isOwnCss), []);
      const hasHashes = this.app.has('node_modules/ember-cli-sri');
      for (const ours of ['link[data-subset][rel=stylesheet]', 'script[data-subset]'])
        assert.strictEqual(
          !!(await page.raw.locator(ours).first().getAttribute('integrity')),
          hasHashes,
          ours,
        );
      await page.idle();
      await whenWhole(page);
      assert.deepEqual(
        site.requests.filter((path) => /\.(css|js)$/.test(path)),
        [],
      );
    });

  if (!isThorough) return;

  test('global CSS: the files and the page are those of a build without the option', async function (assert) {
    const [plain, split] = [
      await buildWith(this.app, false),
      await (built ??= buildWith(this.app)),
    ];
    const cssOf = ({ files, read }) =>
      files
        .filter(isOwnCss)
        .sort()
        .map((file) => [file, read(file)]);
    assert.deepEqual(cssOf(split), cssOf(plain));

    const looks = [];
    for (const build of [plain, split]) {
      const page = await open(`${(await serveBuild(build)).url}/posts/1`);
      await page.shows('The post page');
      looks.push(JSON.parse(await page.raw.evaluate(`(${takeSnapshot})(true)`)));
    }
    assert.deepEqual(compareSnapshots(...looks), []);
  });

  for (const [name, launch] of Object.entries({
    Chromium: launchChromium,
    Firefox: launchFirefox,
  })) {
    test(`global CSS: in ${name}, the whole starts no transition and restarts no animation`, async function (assert) {
      const site = await siteOf(this);
      const release = site.hold(isOwnCss);
      const browser = await launch();
      defer(() => browser.close());
      const page = await browser.newPage();
      // Firefox waits for the page's `load`, which a request for the whole may put off.
      page.goto(`${site.url}/gallery`).catch(() => {});
      await until(() => site.requests.some(isOwnCss));
      await page.evaluate('window.running = document.getAnimations()');

      release();
      await until(() => page.evaluate(isWhole));
      const same = await page.evaluate(
        'document.getAnimations().map((one) => running.includes(one))',
      );
      assert.deepEqual(same, [true]);
    });
  }

  const FAILURES = {
    'the subset is not found': (site) => (site.intercept = (path) => isSubset(path) && 404),
    'a deploy has removed the subset': (site) =>
      (site.intercept = (path) => isSubset(path) && '/index.html'),
    'a policy that the build could not see blocks the script': (site) =>
      (site.headers['Content-Security-Policy'] = `script-src 'self'`),
  };
  for (const [title, sabotage] of Object.entries(FAILURES)) {
    test(`global CSS: the page gets the whole if ${title}`, async function (assert) {
      const site = await siteOf(this);
      sabotage(site);
      const page = await open(`${site.url}/about`, { tolerates: /stylegraph-first|script-src/ });
      await page.shows('The about page');
      assert.deepEqual(await orders(page, '#global', '#about'), ['8101', '7001']);
      await whenWhole(page);
    });
  }

  test('global CSS: the whole comes without the app, or without any script', async function (assert) {
    const site = await siteOf(this);
    site.intercept = (path) => isAppScript(path) && 404;
    await whenWhole(await open(`${site.url}/about`, { tolerates: /\.js$/ }));

    site.intercept = (path) => (isAppScript(path) ? new Promise(() => {}) : isSubset(path) && 404);
    const stalled = await open(`${site.url}/about`, {
      tolerates: /stylegraph-first/,
      waitUntil: 'commit',
    });
    await stalled.gets('#spinner', 'animation-name', 'spin');

    site.intercept = () => {};
    site.css = '';
    const context = await stalled.raw.context().browser().newContext({ javaScriptEnabled: false });
    defer(() => context.close());
    await (await context.newPage()).goto(`${site.url}/about`);
    assert.true(site.css.includes('8103') && site.css.includes('7004'));
  });

  test('global CSS: a URL with no route starts with the whole', async function (assert) {
    const site = await siteOf(this);
    site.hold(isAppScript);
    const page = await open(`${site.url}/no/such/page`, { waitUntil: 'commit' });
    await page.gets('#spinner', 'order', '8100');
    assert.true(site.css.includes('8103'));
    assert.false(site.requests.some(isSubset));
  });

  test('global CSS: a redirect before anything shows takes the other subset', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, {
      script: () => {
        window.modelOf = (name, route) => {
          const owner =
            route[Object.getOwnPropertySymbols(route).find((key) => route[key]?.lookup)];
          if (name === 'about') owner.lookup('service:router').transitionTo('/posts/1');
        };
      },
    });
    await page.shows('The post page');
    assert.deepEqual(await orders(page, '#global', '#post'), ['8102', '7004']);
    assert.deepEqual(site.requests.filter(isOwnCss), []);
  });

  test('global CSS: the subset stays while the whole fails, and a retry brings that', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, { tolerates: /wide/ });
    await page.shows('The about page');
    let failures = 0;
    site.intercept = (path) => path.includes('wide') && failures++ === 0 && 500;
    await watchLooks(page);
    await page.idle();
    await whenWhole(page);
    await assertUnchanged(assert, page);
    assert.strictEqual(failures, 2);
  });

  test("global CSS: FastBoot's page is styled before the app starts", async function (assert) {
    const build = await (built ??= buildWith(this.app));
    const FastBoot = require(this.app.locate('node_modules/fastboot'));
    const rendered = await new FastBoot({ distPath: build.site }).visit('/posts/7');
    new App(build.site).write({ 'posts/7/index.html': await rendered.html() });
    defer(() => fs.rmSync(`${build.site}/posts`, { recursive: true }));

    const site = await serveBuild(build);
    const release = site.hold(isAppScript);
    const page = await open(`${site.url}/posts/7`, { waitUntil: 'commit' });
    await page.gets('#global', 'order', '8102');
    assert.deepEqual(site.requests.filter(isOwnCss), []);
    release();
    await page.raw.waitForFunction('putOff.length > 1');
    await page.idle();
    await whenWhole(page);
  });
}

/** For ember-cli's own pipeline, where the app has ember-cli-sri. */
function useCdn(app, url) {
  const options = `
    fingerprint: { prepend: '${url}/' },
    autoImport: { publicAssetURL: '${url}/assets' },
    SRI: { crossorigin: 'anonymous' },
  `;
  return app.replace('ember-cli-build.js', '// Add options here', options);
}

module.exports = { testGlobalCss, useCdn };
