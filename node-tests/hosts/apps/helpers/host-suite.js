'use strict';

const fs = require('node:fs');
const { test } = require('qunit');
const { setupBrowser } = require('./page');
const { testDelivery } = require('./delivery-suite');
const { testGlobalCss, useCdn } = require('./global-suite');
const { testLoader } = require('./loader-suite');
const { addRoutes, SRC_LAYOUT } = require('./routed-app');
const { EVERYTHING_TEST, HAS_EVERYTHING } = require('./split-scripts');
const { testSrcScripts } = require('./src-scripts-suite');
const { addStyles, assertStyled } = require('./styled-app');
const { scratchFolder } = require('./workspace');

const MINUTES = 60_000;
const LINK = 'link[href*=stylegraph]';
const ROUTE_STYLES = 'src/ui/routes/index/stylesheet.css';

/**
 * Installs the addon in the app that `createApp` makes, and adds the tests that every ember-cli
 * must pass. A module's own tests get `this.app`, `this.development` and the returned browser.
 */
function testHost(hooks, createApp, { bareRoot }) {
  const browser = setupBrowser(hooks);
  const { open, openBuild, defer } = browser;

  hooks.before(async function (assert) {
    assert.timeout(10 * MINUTES);
    this.app = await createApp();
    this.app.replace('tests/index.html', '{{content-for "head-footer"}}', '');
    this.installOutput = await this.app.install();
    this.installed = scratchFolder('installed');
    fs.cpSync(this.app.locate('src'), this.installed, { recursive: true });
    addStyles(this.app);
    addRoutes(this.app, SRC_LAYOUT);
    this.development = await this.app.build('development');
    this.production = await this.app.build('production');
  });
  hooks.beforeEach((assert) => assert.timeout(5 * MINUTES));

  test('ember install says what to do next', function (assert) {
    assert.true(this.installOutput.includes('ember generate stylesheet'));
  });

  test('a development build', async function (assert) {
    const { output, files } = this.development;
    const page = await openBuild(this.development);
    await assertStyled(assert, page);

    assert.strictEqual(await page.style(bareRoot, 'padding-left'), '6px', 'a template-only root');
    assert.true((await page.attribute('#global', 'class')).includes('user-badge__title'));
    assert.true(files.includes('assets/stylegraph.css.map'));
    assert.false(files.includes('stylegraph.json'));
    assert.false(output.includes('stylesheet.css'), 'no warnings');
  });

  test('a production build', async function (assert) {
    const build = this.production;
    const page = await openBuild(build);
    await assertStyled(assert, page);
    assert.strictEqual(await page.style(bareRoot, 'padding-left'), '6px', 'a template-only root');

    const href = await page.attribute(LINK, 'href');
    assert.true(/^\/assets\/stylegraph-index-\w{32}\.css$/.test(href), `${href} has a fingerprint`);
    assert.true((await page.attribute(LINK, 'integrity')).startsWith('sha'));

    const css = build.files
      .filter((file) => /stylegraph.*\.css$/.test(file))
      .map(build.read)
      .join('');
    assert.true(/-\w{32}\.png/.test(css), 'so has the file in a url()');
    assert.false(css.includes('__title'), 'names are shortened');
    assert.false(css.includes('sourceMappingURL'));
    assert.deepEqual(
      build.files.filter((file) => file.includes('.map')),
      [],
    );
  });

  testLoader(browser);
  testDelivery(browser);
  const places = {
    layout: SRC_LAYOUT,
    page: 'src/ui/index.html',
    stylesheet: 'src/ui/styles/app.css',
  };
  testGlobalCss(browser, places, { harden: useCdn });
  testSrcScripts(browser);

  test('a broken stylesheet fails the build, with its place and no stack', async function (assert) {
    defer(this.app.write({ [ROUTE_STYLES]: `\n.title { color: red;` }));
    // Under CI, ember-cli prints the stack of every error that it takes for a crash.
    const output = await this.app.ember(['build'], { fails: true, env: { CI: 'true' } });

    assert.true(output.includes(`${ROUTE_STYLES}:2:1`), output);
    assert.false(/^\s+at |Stack Trace|ERROR Summary/m.test(output), output);
  });

  test('ember serve follows edits, new and deleted files, and mistakes', async function (assert) {
    const { app } = this;
    defer(app.write({ [ROUTE_STYLES]: app.read(ROUTE_STYLES) }));
    const server = await app.serve();
    defer(server.stop);
    const write = (files, expected) => server.after(() => app.write(files), expected);
    const colorOf = async (selector) => (await open(server.url)).style(selector, 'color');

    await write({ [ROUTE_STYLES]: `.loud { color: rgb(10, 0, 0); }` });
    assert.strictEqual(await colorOf('#route'), 'rgb(10, 0, 0)', 'a CSS edit reaches the template');

    const added = 'src/ui/routes/application/stylesheet.css';
    await write({ [added]: `code { color: rgb(11, 0, 0); }` });
    assert.strictEqual(await colorOf('code'), 'rgb(11, 0, 0)', 'a new stylesheet');
    await write({ [added]: null });
    assert.strictEqual(await colorOf('code'), 'rgb(0, 0, 0)', 'a deleted one');

    const output = await write({ [ROUTE_STYLES]: `.title {` }, /stylesheet\.css:1:1/);
    assert.false(/^\s+at |Stack Trace/m.test(output), output);
    await write({ [ROUTE_STYLES]: `.title { color: rgb(12, 0, 0); }` });
    assert.strictEqual(await colorOf('#route'), 'rgb(12, 0, 0)', 'it recovers after the fix');

    const css = `(_, text) => ({ content: text.replace('rgb(12,', 'rgb(13,') })`;
    defer(() => app.remove('stylegraph.config.js'));
    await write({ 'stylegraph.config.js': `module.exports = { preprocessors: { css: ${css} } };` });
    assert.strictEqual(await colorOf('#route'), 'rgb(13, 0, 0)', 'a new config');
  });

  test('ember test has the scoped CSS, and every module', async function (assert) {
    defer(this.app.write(EVERYTHING_TEST));
    const output = await this.app.ember(['test', '--test-port', '0']);
    assert.true(/^ok .* user-badge: is styled$/m.test(output), output);
    assert.true(HAS_EVERYTHING.test(output), output);
  });

  test('ember generate stylesheet', async function (assert) {
    const folders = {
      'books.show': 'routes/books/show',
      'books/edit': 'routes/books/edit',
      'book-card': 'routes/books/-components/book-card',
      'big-avatar': 'components/BigAvatar',
      'routes/help': 'routes/help',
    };
    for (const folder of [...Object.values(folders), 'components/help']) {
      this.app.write({ [`src/ui/${folder}/template.hbs`]: '<p></p>' });
      defer(() => this.app.remove(`src/ui/${folder}`));
    }
    const generate = (name, fails) => this.app.ember(['generate', 'stylesheet', name], { fails });

    const several = await generate('help', true);
    assert.true(several.includes('ember generate stylesheet components/help'), several);
    assert.true(several.includes('ember generate stylesheet routes/help'), several);
    const none = await generate('book-crad', true);
    assert.true(none.includes('Did you mean `book-card`?'), none);
    assert.false(none.includes('Stack Trace'), none);

    for (const [name, folder] of Object.entries(folders)) {
      await generate(name);
      assert.true(this.app.has(`src/ui/${folder}/stylesheet.css`), name);
    }
    assert.false(this.app.has('src/ui/components/help/stylesheet.css'));
  });

  return browser;
}

module.exports = { testHost };
