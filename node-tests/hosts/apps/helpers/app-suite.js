'use strict';

const { test } = require('qunit');
const { testBoard } = require('./board-suite');
const { testLoader } = require('./loader-suite');
const { setupBrowser } = require('./page');
const { addRoutes, APP_LAYOUT } = require('./routed-app');
const { EVERYTHING_TEST, HAS_EVERYTHING } = require('./split-scripts');
const { addAddons } = require('./styled-addons');
const { POSTCSS_CONFIG } = require('./postcss-config');
const { PIXEL } = require('./styled-app');

const MINUTES = 60_000;

const PREFIXED = 'user-select: none; text-size-adjust: none;';
const GLOBAL_CSS = `h1 { order: 1; } .loud { font-style: italic; } .fixed { ${PREFIXED} }`;
/** The last thing in the head. It settles the order of two layers, and ties with a scoped rule. */
const LATE_STYLE = `<style>@layer base, parts; @layer base { h1 { z-index: 1; } } h1 { top: 9px; }</style>`;

/** One component in each of the layouts of app/, all with a class of the same name. */
const FILES = {
  'app/templates/application.gjs': `<template>{{outlet}}</template>`,
  'app/templates/index.gjs': `
    import TagCard from 'my-app/components/tag-card';
    import InlineCard from '../components/inline-card';
    import MovedCard from '../components/moved-card';
    <template><h1 id="route" class="loud">Home</h1><TagCard /><InlineCard /><MovedCard /></template>
  `,
  'app/templates/index.css': `
    h1 { order: 6001; top: 1px; left: 1px; bottom: DOUBLE(2px); }
    @layer parts { h1 { z-index: 2; } }
  `,
  'postcss.config.js': POSTCSS_CONFIG,
  'app/components/moved-card.gjs': `
    import scopedClass from 'ember-scoped-css/helpers/scoped-class';
    const concat = () => 'not this one';
    const tone = 'warm';
    const Chip = <template><i id={{@id}} class={{@class}}>{{concat}}</i></template>;
    <template>{{Chip id="warm" class=tone}}{{Chip id="given" class=(scopedClass "given")}}</template>
  `,
  'app/components/moved-card.css': `.warm { order: 6005; } .given { order: 6006; ${PREFIXED} }`,
  'app/components/tag-card.gjs': `
    import CoCard from './co-card';
    <template><p id="tag" class="title">Tag</p><CoCard /></template>
  `,
  'app/components/tag-card.css': `.title { order: 6002; }`,
  'app/components/inline-card.gjs': `
    <template><p id="inline" class="title">Inline</p><style scoped>.title { order: 6003; }</style></template>
  `,
  'app/components/co-card.hbs': `<p id="colocated" class="title">Co-located</p>`,
  'app/components/co-card.css': `.title { order: 6004; background-image: url(dot.png); }`,
  'app/components/dot.png': PIXEL,

  'tests/integration/inline-test.js': `
    import { module, test } from 'qunit';
    import { setupRenderingTest } from 'ember-qunit';
    import { render } from '@ember/test-helpers';
    import { hbs } from 'ember-cli-htmlbars';

    module('a template in a test', function (hooks) {
      setupRenderingTest(hooks);

      test('has its own styles', async function (assert) {
        await render(hbs\`<p id="own">Own</p><CoCard /><style scoped>p { z-index: 5 }</style>\`);
        assert.dom('#own').hasStyle({ zIndex: '5' });
        assert.dom('#colocated').hasStyle({ zIndex: 'auto' });
      });
    });
  `,
  'tests/integration/tag-card-test.gjs': `
    import { module, test } from 'qunit';
    import { setupRenderingTest } from 'ember-qunit';
    import { render } from '@ember/test-helpers';
    import { localClass } from 'ember-stylegraph/test-support';
    import { scopedClass } from 'ember-scoped-css/test-support';
    import { scopedClass as older } from 'ember-scoped-css/test-helper';
    import asHelper from 'ember-scoped-css/helpers/scoped-class';
    import { scopedClass as asInApp } from 'ember-scoped-css';
    import TagCard from 'my-app/components/tag-card';

    module('tag-card', function (hooks) {
      setupRenderingTest(hooks);

      test('is found by its local class', async function (assert) {
        await render(<template><TagCard /></template>);
        assert.dom(localClass('title', 'tag-card')).hasText('Tag').hasStyle({ order: '6002' });
        assert.dom('#tag').hasClass(scopedClass('title', 'my-app/components/tag-card'));
        assert.dom('#tag').hasClass(older('title', 'app/components/tag-card.css'));
        assert.deepEqual([asHelper('a'), asInApp('b')], ['a', 'b']);
      });
    });
  `,
};

async function assertOrders(assert, page, orders) {
  for (const [selector, order] of Object.entries(orders)) {
    assert.strictEqual(await page.style(selector, 'order'), String(order), selector);
  }
}

async function assertImage(assert, page, selector) {
  const [, image] = /url\("(.+)"\)/.exec(await page.style(selector, 'background-image'));
  const bytes = Buffer.from(await (await fetch(image)).arrayBuffer());
  assert.true(bytes.equals(PIXEL), `the file in the url() of ${selector} is served`);
}

/**
 * Installs the addon in the app/ app that `createApp` makes, and adds the tests that every build of
 * one must pass. `finish` adds what only this build has. A module's own tests get `this.app`, both builds and the returned browser.
 */
function testAppHost(
  hooks,
  createApp,
  { repeatsSharedAddons = false, runsAutoprefixer = true, splitsScripts = false, finish } = {},
) {
  const browser = setupBrowser(hooks);
  const { open, openBuild, serveBuild, defer } = browser;

  hooks.before(async function (assert) {
    assert.timeout(15 * MINUTES);
    this.app = await createApp();
    await this.app.install();
    this.app.write({ ...FILES, 'app/styles/app.css': GLOBAL_CSS });
    this.app.replace('app/index.html', '</head>', `${LATE_STYLE}</head>`);
    addRoutes(this.app, APP_LAYOUT);
    addAddons(this.app);
    finish(this.app);
    this.development = await this.app.build('development');
    this.production = await this.app.build('production');
  });
  hooks.beforeEach((assert) => assert.timeout(5 * MINUTES));

  for (const environment of ['development', 'production']) {
    test(`${environment}: the app's components are scoped`, async function (assert) {
      const page = await openBuild(this[environment]);
      const orders = { '#route': 6001, '#tag': 6002, '#inline': 6003, '#colocated': 6004 };
      await assertOrders(assert, page, orders);
      await assertImage(assert, page, '#colocated');
      assert.strictEqual(await page.style('#route', 'font-style'), 'italic', 'a global class');
      assert.strictEqual(
        (await page.attribute('#tag', 'class')).includes('tag-card__title'),
        environment === 'development',
        'names are readable only in development',
      );
    });

    test(`${environment}: scoped CSS follows the page's own, and keeps its layers`, async function (assert) {
      const page = await openBuild(this[environment]);
      assert.strictEqual(await page.style('#route', 'top'), '1px');
      assert.strictEqual(await page.style('#route', 'z-index'), '2');
    });

    test(`${environment}: the app's PostCSS config applies`, async function (assert) {
      const page = await openBuild(this[environment]);
      assert.strictEqual(await page.style('#route', 'bottom'), '4px');
    });

    test(`${environment}: a template tag gets the helpers that we write into it`, async function (assert) {
      await assertOrders(assert, await openBuild(this[environment]), {
        '#warm': 6005,
        '#given': 6006,
      });
    });

    test(`${environment}: addons' components are scoped, and the caller wins`, async function (assert) {
      const page = await openBuild(this[environment], '/kit');
      const orders = { '#kit': 8001, '#brand': 8002, '#restyled': 8006, '#kit i': 8005 };
      await assertOrders(assert, page, orders);
      await assertImage(assert, page, '#kit');
    });

    test(`${environment}: an engine's CSS comes with it`, async function (assert) {
      const site = await serveBuild(this[environment]);
      const page = await open(`${site.url}/shop`);
      const rules = () =>
        page.raw.evaluate(() =>
          [...document.styleSheets]
            .flatMap((sheet) => [...sheet.cssRules])
            .map((rule) => rule.style?.order),
        );
      await assertOrders(assert, page, { '#shop': 8003 });
      assert.false((await rules()).includes('8004'), "the lazy engine's has not come yet");

      await page.go('/blog');
      await assertOrders(assert, page, { '#blog': 8004 });
      const ofLibraries = (await rules()).filter((order) => /^800[1-4]$/.test(order));
      assert.deepEqual(ofLibraries.sort(), [
        ...(repeatsSharedAddons ? ['8001'] : []),
        '8001',
        '8002',
        '8003',
        '8004',
      ]);
    });
  }

  test("ember-cli-autoprefixer gives scoped CSS the prefixes that it gives the app's own", function (assert) {
    const prefixesIn = ({ files, read }, name) => {
      const css = files.filter((file) => name.test(file)).map(read);
      return [...new Set(css.join().match(/-\w+-(user-select|text-size-adjust)/g))].sort();
    };
    const own = prefixesIn(this.development, /my-app.*\.css$/);
    assert.strictEqual(own.includes('-webkit-user-select'), runsAutoprefixer);
    for (const build of [this.development, this.production])
      assert.deepEqual(prefixesIn(build, /stylegraph.*\.css$/), own);
  });

  test('every scoped stylesheet of production has a fingerprint', function (assert) {
    const stylesheets = this.production.files.filter((file) => /stylegraph.*\.css$/.test(file));
    assert.true(stylesheets.length > 3);
    assert.deepEqual(
      stylesheets.filter((file) => !/-(\w{8}|\w{32})\.css$/.test(file)),
      [],
    );
  });

  testLoader(browser);
  testBoard(browser);

  test('an app with no scoped CSS ships what it does without us', async function (assert) {
    const { app } = this;
    const scoped = app
      .list('app')
      .filter((file) => /(components|templates)\/.*\.s?css$/.test(file));
    defer(app.write(Object.fromEntries(scoped.map((file) => [file, null]))));
    defer(
      app.write({
        'app/components/moved-card.gjs': '<template></template>',
        'app/components/inline-card.gjs': '<template></template>',
        'tests/integration/inline-test.js': null,
        'packages/source-kit/src/components/chip.hbs': '',
        'packages/source-kit/src/components/chip.css': null,
      }),
    );
    const { files, read } = await app.build('development');
    assert.deepEqual(
      files.filter((file) => /assets\/stylegraph[^/]*\.css/.test(file)),
      [],
    );
    const code = files.filter((file) => /\.(html|js)$/.test(file));
    assert.deepEqual(
      code.filter((file) => /stylegraph-(links|loader)/.test(read(file))),
      [],
    );
  });

  test('ember serve follows edits and new files', async function (assert) {
    const { app } = this;
    // Its middleware throws on the Express of this ember-cli.
    defer(app.editPackage(({ devDependencies }) => delete devDependencies['ember-cli-fastboot']));
    const server = await app.serve();
    defer(server.stop);
    const write = (files) => server.after(() => defer(app.write(files)));

    await write({ 'app/templates/index.css': `.loud { order: 10; }` });
    await assertOrders(assert, await open(server.url), { '#route': 10 });

    await write({
      'app/templates/application.gjs': `<template><main>{{outlet}}</main></template>`,
      'app/templates/application.css': `main { order: 11; }`,
    });
    await assertOrders(assert, await open(server.url), { main: 11 });

    await write({
      'theme/main.css': `main { order: 12; }`,
      'app/templates/application.css': `@import '../../theme/main.css';`,
    });
    await write({ 'theme/main.css': `main { order: 13; }` });
    await assertOrders(assert, await open(server.url), { main: 13 });
  });

  test('ember test has the scoped CSS, and the test helpers', async function (assert) {
    if (splitsScripts) defer(this.app.write(EVERYTHING_TEST));
    const output = await this.app.ember(['test', '--test-port', '0']);
    if (splitsScripts) assert.true(HAS_EVERYTHING.test(output), output);
    assert.true(/^ok .* tag-card: is found by its local class$/m.test(output), output);
    assert.true(/^ok .* a template in a test: has its own styles$/m.test(output), output);
  });

  return browser;
}

module.exports = { testAppHost };
