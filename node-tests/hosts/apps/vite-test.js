'use strict';

const fs = require('node:fs');
const QUnit = require('qunit');
const { findChromium } = require('../../helpers/chromium');
const { testBoard } = require('./helpers/board-suite');
const { testFirstVisit } = require('./helpers/first-visit-suite');
const { Gate, until } = require('./helpers/gate');
const { testGlobalCss } = require('./helpers/global-suite');
const { assertJourneys } = require('./helpers/journeys');
const { setupBrowser } = require('./helpers/page');
const { installRollupAddon } = require('./helpers/rollup-addon');
const { APP_LAYOUT, configWith, PAGES } = require('./helpers/routed-app');
const { run } = require('./helpers/run');
const { assertRefused, THE_OPTION } = require('./helpers/split-scripts');
const { fetchedFrom, isWhole } = require('./helpers/swap');
const { viteApp } = require('./helpers/vite-app');
const { addStyles, assertStyled, OPTIONS } = require('./helpers/vite-styles');
const { testOneFile, testWhole } = require('./helpers/whole-suite');

const { test } = QUnit;

QUnit.config.testTimeout = 900_000;

QUnit.module('Vite, with a v2 addon built by Rollup', function (hooks) {
  const browser = setupBrowser(hooks);
  const { open, openBuild, serveBuild, defer } = browser;

  hooks.before(async function () {
    const app = (this.app = await viteApp());
    await app.install();
    await installRollupAddon(app);
    addStyles(app);
    this.development = await app.build('development');
    this.production = await app.build('production');
  });

  test('both builds are styled, with no warning', async function (assert) {
    for (const build of [this.development, this.production]) {
      await assertStyled(assert, await openBuild(build));
      assert.false(/\[plugin stylegraph/.test(build.output), build.output);
    }
  });

  test("the addon's rules ship once, and it needs nothing of ours", function (assert) {
    const { files, read } = this.production;
    const css = files
      .filter((file) => isWhole(`/${file}`) || /^(?!.*stylegraph).*\.css$/.test(file))
      .map(read);
    assert.strictEqual(css.join().match(/order:31/g).length, 1);
    const button = this.app.read('node_modules/fancy-kit/dist/components/fancy-button.js');
    assert.false(button.includes('ember-stylegraph'));
  });

  test('each route looks as in development, and starts with only its own CSS', async function (assert) {
    await assertJourneys(assert, browser, this, PAGES);
  });

  testFirstVisit(browser);
  testWhole(browser);
  testOneFile(browser);
  testBoard(browser);

  test('a second page, which renders one of `entries`, gets the whole', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/embed.html`);
    assert.strictEqual(await page.style('#embedded', 'order'), '26');
    assert.deepEqual(fetchedFrom(site), ['whole']);
    assert.false(this.production.read('embed.html').includes('id="stylegraph"'));
  });

  test("the app's tests get all the CSS, and the test helpers", async function (assert) {
    const { site, files } = this.development;
    assert.strictEqual(files.filter((file) => /stylegraph-.*\.css$/.test(file)).length, 1);
    this.app.replace('testem.cjs', '{', `{ "cwd": ${JSON.stringify(site)},`);
    const output = await this.app.exec('testem', ['ci', '--port', '0']);
    assert.true(/^ok .*counter: is styled/m.test(output), output);
  });

  test('the dev server runs the tests, and takes edits without losing state', async function (assert) {
    const { app } = this;
    const server = await app.serve();
    defer(server.stop);
    // A first visit waits for Vite to bundle the dependencies.
    const patiently = { prepare: (blank) => blank.setDefaultTimeout(180_000) };
    const tests = await open(`${server.url}/tests`, patiently);
    await tests.shows('tests completed in');
    const passed = tests.raw.locator('#qunit-tests > .pass', { hasText: 'is styled' });
    assert.strictEqual(await passed.count(), 1, 'it runs the tests');

    const page = await open(server.url, patiently);
    await assertStyled(assert, page);
    const gets = (selector, order) =>
      until(async () => (await page.style(selector, 'order')) === order);

    const counter = 'app/components/counter.scss';
    defer(
      app.replace(
        counter,
        '.title',
        '.used { z-index: 5; } i { order: 23; } button { top: 1px; } .title',
      ),
    );
    await until(async () => (await page.style('#add', 'top')) === '1px');
    await page.raw.click('#add');
    assert.strictEqual(await page.style('#add', 'z-index'), '5', 'a conditional class');
    assert.strictEqual(await page.style('#later', 'order'), '23', 'an element rendered later');

    defer(app.write({ 'app/styles/_tokens.scss': '$order: 24;' }));
    await gets('#add', '24');
    defer(app.replace('app/components/typed-badge.gts', '22', '25'));
    await gets('#badge', '25');

    const fix = app.replace('app/templates/about.css', '}', '');
    await page.raw.locator('vite-error-overlay').getByText('about.css').first().waitFor();
    fix();
    await page.raw.locator('vite-error-overlay').waitFor({ state: 'detached' });
    defer(app.replace('app/templates/index.css', 'h1 {', '.loud { order: 14; } h1 {'));
    await until(async () => (await page.style('#lead', 'font-style')) === 'normal');
    assert.strictEqual(await page.text('#add'), '1', 'the page never reloaded');
  });

  test('a base, a strict policy, source maps and prune', async function (assert) {
    const { app } = this;
    const settings = `base: '/shop/', build: { sourcemap: true, minify: false },`;
    defer(app.replace('vite.config.mjs', 'plugins: [', `${settings} plugins: [`));
    defer(app.replace('config/environment.js', `rootURL: '/'`, `rootURL: '/shop/'`));
    defer(
      app.replace('ember-cli-build.mjs', 'buildOnce);', 'buildOnce, { staticInvokables: false });'),
    );
    defer(
      app.write({
        'stylegraph.config.js': configWith({ ...OPTIONS, prune: true, inlineScript: false }),
      }),
    );
    const build = await app.build('production', 'shop');
    // The server answers a route's URL with the page at the top of the site.
    fs.writeFileSync(`${build.site}/index.html`, build.read('index.html'));

    const site = await serveBuild(build);
    site.headers['Content-Security-Policy'] = `default-src 'self'; img-src 'self' data:`;
    const release = site.hold((path) => /main-.*\.js$/.test(path));
    const page = await open(`${site.url}/shop/about`, { waitUntil: 'commit' });
    await until(() => site.css.includes('order:7001'));
    release();
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    await page.go('/shop/');
    await assertStyled(assert, page);

    const main = build.files.find((file) => /main-.*\.js$/.test(file));
    assert.true(/Left out .*spare-card/s.test(build.output), build.output);
    assert.false(build.read(main).includes('The spare page'));
    const { sourcesContent } = JSON.parse(build.read(`${main}.map`));
    for (const file of ['templates/index.gjs', 'components/typed-badge.gts', 'router.js']) {
      assert.true(sourcesContent.includes(app.read(`app/${file}`)), `${file} is mapped as written`);
    }
  });

  test('from a CDN, every file comes with CORS, and a retry keeps the query', async function (assert) {
    const cdn = await Gate.open();
    const settings = `experimental: { renderBuiltUrl: (file) => '${cdn.url}/' + file + (file.endsWith('.css') ? '?v=1#top' : '') },`;
    defer(this.app.replace('vite.config.mjs', 'plugins: [', `${settings} plugins: [`));
    const config = configWith({ ...OPTIONS, inlineScript: false });
    defer(this.app.write({ 'stylegraph.config.js': config }));
    const build = await this.app.build('production');
    const site = await serveBuild(build);
    await serveBuild(build, cdn);
    cdn.headers['Access-Control-Allow-Origin'] = '*';

    const page = await open(`${site.url}/posts`, { tolerates: /stylegraph/ });
    await page.shows('The list page');
    const [link, script] = ['link', 'script'].map((tag) => `stylegraph-links > ${tag}`);
    for (const tag of [link, script])
      assert.strictEqual(await page.attribute(tag, 'crossorigin'), '', tag);

    cdn.intercept = (path) => isWhole(path) && cdn.requests.filter(isWhole).length < 2 && 503;
    await page.go('/about');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.strictEqual(await page.attribute(link, 'crossorigin'), '');
    const href = await page.attribute(link, 'href');
    assert.true(/\.css\?retry=\d+&v=1#top$/.test(href), href);
  });

  const places = {
    layout: APP_LAYOUT,
    page: 'index.html',
    stylesheet: 'app/styles/app.css',
    options: OPTIONS,
  };
  testGlobalCss(browser, places, {
    harden: (app, url) =>
      app.replace('vite.config.mjs', 'plugins: [', `base: '${url}/', plugins: [`),
  });

  test('split scripts: the build fails, and points to lazy routes', async function (assert) {
    const { app } = this;
    defer(app.write(THE_OPTION));
    const options = { cwd: app.root, fails: true };
    assertRefused(
      assert,
      await run(app.locate('node_modules/.bin/vite'), ['build'], options),
      'Vite',
    );
  });

  test('`stylegraph verify` makes both builds', async function (assert) {
    this.app.env = { CHROME_BIN: await findChromium() };
    const output = await this.app.exec('stylegraph', ['verify', '--url', '/', '--width', '800']);
    assert.true(output.includes('none differed'), output);
  });
});
