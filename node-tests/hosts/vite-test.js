'use strict';

// The plugin with real Vite and Chromium, but with a few lines in place of Ember.

const fs = require('node:fs');
const path = require('node:path');
const QUnit = require('qunit');
const { emberAt } = require('../../dist/hosts/vite/ember');
const { build: buildAlone, writeApp, writeFiles } = require('../helpers/app');
const { saveWhole } = require('../helpers/save');
const { until } = require('./apps/helpers/gate');
const { setupBrowser } = require('./apps/helpers/page');

const { test } = QUnit;

const CARD = 'app/components/card';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

const APP = {
  'index.html': `<html><head></head><!-- <body> --><body><main></main><script type="module" src="/app/app.js"></script></body></html>`,
  'app/app.js': `
    import './global.css';
    import card from './components/card.hbs';
    import note from './components/note.hbs';
    window.render = () => (document.querySelector('main').innerHTML = card + note);
    window.render();
  `,
  'app/global.css': `.loud { order: 1; z-index: 1; }`,
  [`${CARD}.hbs`]: `<h1 id="title" class="title loud">Card</h1><p id="text">Text</p>`,
  [`${CARD}.css`]: `.title { order: 2; background: url(dot.svg); }`,
  'app/components/dot.svg': SVG,
  'app/components/note.hbs': `<p id="note" class="loud">Note</p>`,
};

const templatesAsText = {
  name: 'templates-as-text',
  enforce: 'pre',
  transform: (code, id) => (id.endsWith('.hbs') ? `export default ${JSON.stringify(code)}` : null),
};

async function configFor(root, { options, ...config } = {}) {
  const { default: stylegraph } = await import('ember-stylegraph/vite');
  const plugins = [templatesAsText, stylegraph(options)];
  return { root, configFile: false, logLevel: 'silent', plugins, ...config };
}

QUnit.module('The Vite plugin', function (hooks) {
  const { open, openBuild, defer } = setupBrowser(hooks);
  // Vite sets this for the whole process, and keeps to what it finds there.
  const forgetEnv = () => void delete process.env.NODE_ENV;
  hooks.before(forgetEnv);
  hooks.afterEach(forgetEnv);

  test("a component that overrides an addon's is reached with no caller", async function (assert) {
    const root = writeApp({
      'package.json': '{ "name": "app", "dependencies": { "kit": "*" } }',
      'node_modules/kit/package.json': JSON.stringify({
        name: 'kit',
        'ember-addon': { 'app-js': { './components/kit-icon.js': './dist/icon.js' } },
      }),
      'app/templates/application.hbs': '<KitButton />',
      'app/components/kit-icon.hbs': '<i></i>',
      'app/components/kit-icon.css': 'i { order: 1 }',
      'app/components/unused.hbs': '<i></i>',
      'app/components/unused.css': 'i { order: 2 }',
    });
    assert.deepEqual(
      (await buildAlone(root, { host: emberAt(root).host, prune: true })).css.match(/order:\d/g),
      ['order:1'],
    );
  });

  async function serve(files = {}, config = {}) {
    const root = writeApp({ ...APP, ...files });
    const { createServer } = await import('vite');
    const server = await createServer(
      await configFor(root, { server: { host: '127.0.0.1', port: 0 }, ...config }),
    );
    defer(() => server.close());
    await server.listen();
    await until(() => server.watcher.getWatched()[path.join(root, 'app/components')]?.length);

    const page = await open(server.resolvedUrls.local[0]);
    await until(() => server.ws.clients.size > 0);
    await page.raw.evaluate(() => (window.isSamePage = true));
    return {
      ...page,
      server,
      edit: (edits) => writeFiles(root, edits, saveWhole),
      isSame: () => page.raw.evaluate(() => window.isSamePage === true),
    };
  }

  async function build(files = {}, config = {}) {
    const root = writeApp({ ...APP, ...files });
    await (await import('vite')).build(await configFor(root, config));
    const site = path.join(root, 'dist');
    return {
      site,
      files: fs.readdirSync(site, { recursive: true }),
      read: (file) => fs.readFileSync(path.join(site, file), 'utf8'),
    };
  }

  async function assertStyled(assert, page) {
    assert.strictEqual(await page.style('#title', 'order'), '2', 'after imported global CSS');
    assert.strictEqual(await page.style('#note', 'order'), '1');
    const [, url] = /url\("(.+)"\)/.exec(await page.style('#title', 'background-image'));
    assert.strictEqual(await (await fetch(url)).text(), SVG);
  }

  test("Vite's PostCSS plugins, Sass options and aliases apply in both modes", async function (assert) {
    const files = {
      [`${CARD}.css`]: null,
      [`${CARD}.scss`]: `@use 'steps'; @use '@theme/base'; .title { order: steps.$one + base.$ten + $hundred; }`,
      'scale/_steps.scss': '$one: 1;',
      'app/theme/_base.scss': '$ten: 10;',
    };
    const negate = {
      postcssPlugin: 'negate',
      Once: (root) => root.walkDecls('order', (node) => void (node.value *= -1)),
    };
    const config = {
      resolve: { alias: { '@theme': '/app/theme' } },
      css: {
        postcss: { plugins: [negate] },
        preprocessorOptions: { scss: { loadPaths: ['scale'], additionalData: '$hundred: 100;' } },
      },
    };
    for (const page of [await serve(files, config), await openBuild(await build(files, config))])
      assert.strictEqual(await page.style('#title', 'order'), '-111');
  });

  test('an app with no scoped CSS gets no link and no file', async function (assert) {
    const { files, read } = await build({ [`${CARD}.css`]: null });
    assert.false(`${files} ${read('index.html')}`.includes('stylegraph'));
  });

  test('a build with no page says how to load the CSS', async function (assert) {
    const warnings = [];
    const onwarn = ({ message }) => warnings.push(message);
    await build({}, { build: { rollupOptions: { input: 'app/app.js', onwarn } } });
    assert.true(
      /no HTML page[^]*link assets\/stylegraph-.*\.css/.test(warnings.join()),
      warnings.join(),
    );
  });

  test('the dev server scopes the CSS, under any base', async function (assert) {
    const page = await serve({}, { base: '/shop/' });
    await assertStyled(assert, page);
    assert.strictEqual(await page.attribute('#title', 'class'), 'card__title loud');

    page.edit({ [`${CARD}.css`]: `.title { order: 3; }` });
    await page.gets('#title', 'order', '3');
    assert.true(await page.isSame());
  });

  test('rules that change a template come and go without a reload', async function (assert) {
    const page = await serve();
    page.edit({ [`${CARD}.css`]: `.loud { order: 4; } p { order: 5; } & { top: 6px; }` });
    await page.gets('#text', 'order', '5');

    async function assertPatched(when) {
      assert.strictEqual(await page.style('#title', 'order'), '4', when);
      assert.strictEqual(await page.style('#title', 'z-index'), 'auto', 'the global is hidden');
      assert.strictEqual(await page.style('#text', 'top'), '6px');
      assert.strictEqual(await page.style('#note', 'order'), '1', 'no other template changes');
    }
    await assertPatched('at once');
    await page.raw.evaluate(() => window.render());
    await assertPatched('in what the old template renders later');
    assert.true(await page.isSame());

    await page.raw.reload();
    await assertPatched('after a reload');
    await until(() => page.server.ws.clients.size > 0);
    page.edit({ [`${CARD}.css`]: APP[`${CARD}.css`] });
    await page.gets('#title', 'z-index', '1');
    assert.strictEqual(await page.attribute('#text', 'class'), null);
  });

  test('an edit made while a page is loading reaches it', async function (assert) {
    const { server, edit, gets } = await serve();
    const late = await open(server.resolvedUrls.local[0], {
      waitUntil: 'commit',
      prepare: (blank) =>
        blank.route('**/@stylegraph/client.js', async (route) => {
          await blank.waitForFunction(() => document.querySelector('body link').sheet);
          edit({ [`${CARD}.css`]: `.title { order: 3; }` });
          await gets('#title', 'order', '3');
          await route.continue();
        }),
    });
    await late.gets('#title', 'order', '3');
    assert.strictEqual(await late.style('#title', 'background-image'), 'none');
  });

  test('an edit in <style scoped> keeps the page, and one around it reloads', async function (assert) {
    const note = (text, order) => ({
      'app/components/note.hbs': `<p id="note">${text}</p><style scoped>p { order: ${order} }</style>`,
    });
    const page = await serve(note('Note', 7));
    page.edit(note('Note', 8));
    await page.gets('#note', 'order', '8');
    assert.true(await page.isSame());

    page.edit(note('Other', 8));
    await page.shows('Other');
    assert.false(await page.isSame());
  });

  test('a class that the page cannot find again reloads it', async function (assert) {
    const page = await serve({ [`${CARD}.hbs`]: `<p id="text">{{scoped-class "title"}}</p>` });
    await page.shows('card__title');
    page.edit({ [`${CARD}.css`]: `p { order: 3; }` });
    await page.shows('"title"');
    assert.strictEqual(await page.style('#text', 'order'), '3');
  });

  test('new and deleted stylesheets, and Sass partials, are followed', async function (assert) {
    const page = await serve({ 'app/styles/_tokens.scss': '$order: 8;' });
    page.edit({
      'app/components/note.scss': `@use '../styles/tokens'; .loud { order: tokens.$order; }`,
    });
    await page.gets('#note', 'order', '8');

    await page.raw.reload();
    await page.raw.evaluate(() => (window.isSamePage = true));
    page.edit({ 'app/styles/_tokens.scss': '$order: 9;' });
    await page.gets('#note', 'order', '9');
    assert.true(await page.isSame());

    page.edit({ 'app/components/note.scss': null });
    await page.gets('#note', 'order', '1');
  });

  test('a mistake shows in the overlay until it is fixed', async function (assert) {
    const page = await serve();
    const overlay = page.raw.locator('vite-error-overlay');
    page.edit({ [`${CARD}.css`]: `\n.title { order: 3;` });
    assert.true((await overlay.locator('.message-body').textContent()).includes('card.css:2:1'));
    assert.true((await overlay.locator('.file').textContent()).endsWith('card.css:2:1'));
    assert.strictEqual(await overlay.locator('.stack').textContent(), '');

    page.edit({ [`${CARD}.css`]: `.title { order: 3; }` });
    await page.gets('#title', 'order', '3');
    assert.strictEqual(await overlay.count(), 0);
    assert.true(await page.isSame());
  });

  test('so does one that is there from the start', async function (assert) {
    const page = await serve({ [`${CARD}.css`]: `.title {` });
    const overlay = page.raw.locator('vite-error-overlay');
    assert.true((await overlay.locator('.message-body').textContent()).includes('card.css:1:1'));

    page.edit({ [`${CARD}.css`]: `.title { order: 3; }` });
    await page.gets('#title', 'order', '3');
    assert.strictEqual(await overlay.count(), 0);
  });

  test('a rewritten script maps back to its source', async function (assert) {
    const script = `import { scopedClass } from 'ember-stylegraph';\nexport default scopedClass('title');`;
    const { server } = await serve({ [`${CARD}.js`]: script });
    const { code, map } = await server.environments.client.transformRequest(`/${CARD}.js`);
    assert.true(code.includes('card__title'));
    assert.deepEqual(map.sourcesContent, [script]);
  });

  test('a production build is optimized, with hashed names', async function (assert) {
    const built = await build({}, { base: './' });
    const page = await openBuild(built);
    await assertStyled(assert, page);
    assert.true(/^\w\w? loud$/.test(await page.attribute('#title', 'class')));
    assert.true(/^\.\/assets\/stylegraph-.+\.css$/.test(await page.attribute('body link', 'href')));
    assert.false(built.files.some((file) => file.endsWith('.map')));
  });

  test('it follows the settings for source maps and file names', async function (assert) {
    const output = { assetFileNames: '[ext]/[name].[hash][extname]' };
    const built = await build({}, { build: { sourcemap: true, rollupOptions: { output } } });
    await assertStyled(assert, await openBuild(built));

    const css = built.read(built.files.find((file) => /^css.stylegraph\..*css$/.test(file)));
    const { sources } = JSON.parse(built.read(`css/${/sourceMappingURL=(\S+)/.exec(css)[1]}`));
    assert.deepEqual(sources, [`${CARD}.css`]);
  });

  test('global CSS that only the bundler finds is reported', async function (assert) {
    const { createLogger } = await import('vite');
    const warnings = [];
    const warn = (text) => warnings.push(text);
    await build(
      {
        'app/app.js': `import 'widget'; import './global.css';`,
        'node_modules/widget/package.json': '{}',
        'node_modules/widget/index.js': `import './widget.css';`,
        'node_modules/widget/widget.css': `.a { order: 9; }`,
      },
      { logLevel: 'warn', customLogger: { ...createLogger('silent'), warn } },
    );
    assert.true(warnings.join().includes(`globalStyles: ['node_modules/widget/widget.css']`));
  });

  test('a mistake fails the build, and says where', async function (assert) {
    await assert.rejects(build({ [`${CARD}.css`]: `.title {` }), /card\.css:1:1: error/);
    await assert.rejects(build({}, { options: { splitt: false } }), /Did you mean `split`/);
  });
});
