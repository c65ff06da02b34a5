'use strict';

// A pnpm workspace, as a team has it: a Vite app with Tailwind, and a package that it builds from source.

const fs = require('node:fs');
const path = require('node:path');
const QUnit = require('qunit');
const { findChromium } = require('../../helpers/chromium');
const { App } = require('./helpers/app');
const { setupBrowser } = require('./helpers/page');
const { run } = require('./helpers/run');
const { ViteApp, viteApp } = require('./helpers/vite-app');
const { packedAddon, scratchFolder } = require('./helpers/workspace');

const { test } = QUnit;

QUnit.config.testTimeout = 900_000;

const KIT = {
  'addon-main.cjs': `module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);`,
  'rollup.config.mjs': `
    import { Addon } from '@embroider/addon-dev/rollup';
    import { babel } from '@rollup/plugin-babel';
    import stylegraph from 'ember-stylegraph/rollup';

    const addon = new Addon();
    const plugins = [['babel-plugin-ember-template-compilation', { targetFormat: 'hbs' }]];
    export default {
      output: addon.output(),
      plugins: [
        addon.publicEntrypoints(['components/{badge,chart}.js']),
        addon.dependencies(),
        stylegraph(),
        babel({ extensions: ['.js', '.gjs'], babelHelpers: 'bundled', plugins }),
        addon.gjs(),
        addon.keepAssets(['**/*.css']),
      ],
    };`,
  'src/index.js': `
    export { default as Counter } from './components/counter.gjs';
    export { default as Chart } from './components/chart.gjs';`,
  'src/components/counter.gjs': `
    import Component from '@glimmer/component';
    import { tracked } from '@glimmer/tracking';
    import { on } from '@ember/modifier';
    import Badge from '#components/badge.gjs';

    export default class Counter extends Component {
      @tracked count = 0;
      add = () => this.count++;
      <template>
        <button id="add" class="title" type="button" ...attributes {{on "click" this.add}}>{{this.count}}</button>
        <Badge />
      </template>
    }`,
  'src/components/counter.css': `
    @reference "tailwindcss";
    .title { @apply p-3; order: 41; top: 1px; user-select: none; background: url(../dot.svg) }`,
  'src/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'src/components/badge.gjs': `
    <template>
      <i id="badge" class="title">New</i>
      <style scoped>.title { order: 42 } p { order: 43 }</style>
      <p id="in-badge">Badge</p>
    </template>`,
  'src/components/chart.gjs': `<template><b id="chart" class="title">Chart</b></template>`,
  'src/components/chart.css': '.title { order: 7044 }',
};

const APP = {
  'stylegraph.config.js': `export default { layerName: 'components', minChunkBytes: 0 };`,
  'app/app.css': `@import "tailwindcss"; @theme { --color-brand: rgb(1, 2, 3) }`,
  'app/templates/application.gjs': '<template>{{outlet}}</template>',
  'app/templates/index.gjs': `
    import { Counter } from '@acme/kit';
    <template><p id="hint" class="hint mt-6">Home</p><Counter class="wide" /></template>`,
  'app/templates/index.css': `
    @reference "../app.css";
    .hint { @apply mt-1 text-brand; @variant md { order: 1 } }
    .wide { top: 2px }`,
  'app/templates/about.gjs': `
    import Chart from '@acme/kit/components/chart';
    <template><Chart /></template>`,
  'tests/integration/inline-test.gjs': `
    import { module, test } from 'qunit';
    import { setupRenderingTest } from 'ember-qunit';
    import { render } from '@ember/test-helpers';

    module('a template in a test', function (hooks) {
      setupRenderingTest(hooks);
      test('has its own styles', async function (assert) {
        const Other = <template><u id="other">Other</u></template>;
        await render(<template><u id="own">Own</u><Other /><style scoped>u { order: 5 }</style></template>);
        assert.dom('#own').hasStyle({ order: '5' });
        assert.dom('#other').hasStyle({ order: '0' });
      });
    });`,
};

async function workspace() {
  const root = new App(scratchFolder('workspace'));
  const stylegraph = { 'ember-stylegraph': `file:${await packedAddon()}` };
  root.write({
    'package.json': '{ "private": true }',
    'pnpm-workspace.yaml': 'packages: [apps/*, packages/*]',
  });
  fs.cpSync((await viteApp()).root, root.locate('apps/my-app'), { recursive: true });

  const app = new ViteApp(root.locate('apps/my-app'));
  const { devDependencies: tools } = JSON.parse(app.read('package.json'));
  const pick = (...names) => Object.fromEntries(names.map((name) => [name, tools[name]]));
  const tailwind = { tailwindcss: '^4.3.0' };
  app.editPackage(({ devDependencies }) =>
    Object.assign(devDependencies, stylegraph, tailwind, {
      '@acme/kit': 'workspace:*',
      '@tailwindcss/vite': '^4.3.0',
    }),
  );
  app.write(APP);
  app.replace('app/app.js', 'import ', `import './app.css';\nimport `);
  app.replace(
    'app/router.js',
    'Router.map(function () {',
    `Router.map(function () { this.route('about');`,
  );
  app.replace('vite.config.mjs', 'plugins: [', 'plugins: [tailwindcss(), stylegraph(),');
  app.replace(
    'vite.config.mjs',
    'import ',
    `import tailwindcss from '@tailwindcss/vite';\nimport stylegraph from 'ember-stylegraph/vite';\nimport `,
  );

  const kit = new ViteApp(root.locate('packages/kit'));
  kit.write({
    ...KIT,
    'package.json': JSON.stringify({
      name: '@acme/kit',
      version: '1.0.0',
      keywords: ['ember-addon'],
      imports: { '#components/*': './src/components/*' },
      exports: {
        '.': './src/index.js',
        './components/*': './src/components/*.gjs',
        './addon-main.js': './addon-main.cjs',
      },
      dependencies: { '@embroider/addon-shim': '^1.8.0', ...pick('decorator-transforms') },
      peerDependencies: pick('@glimmer/component'),
      devDependencies: {
        ...stylegraph,
        ...tailwind,
        ...pick(
          '@babel/core',
          '@embroider/addon-dev',
          '@glimmer/component',
          '@rollup/plugin-babel',
        ),
        ...pick('babel-plugin-ember-template-compilation', 'rollup'),
      },
      'ember-addon': { version: 2, type: 'addon', main: 'addon-main.cjs' },
    }),
  });

  const pnpm = scratchFolder('pnpm');
  await run('npm', ['install', '--prefix', pnpm, 'pnpm@10'], { cwd: pnpm });
  const flags = ['--no-frozen-lockfile', '--prefer-offline'];
  await run(path.join(pnpm, 'node_modules/.bin/pnpm'), ['install', ...flags], { cwd: root.root });
  return { app, kit };
}

QUnit.module('A pnpm workspace with Vite, Tailwind and a package from source', function (hooks) {
  const { open, openBuild, serveBuild, defer } = setupBrowser(hooks);

  hooks.before(async function () {
    Object.assign(this, await workspace());
    // What its own build leaves in dist/ must not count as global CSS.
    await this.kit.exec('rollup', ['--config']);
    this.development = await this.app.build('development');
    this.production = await this.app.build('production');
  });

  async function assertStyled(assert, page) {
    const expected = [
      ['#add', 'order', '41'],
      ['#add', 'padding-top', '12px'],
      ['#add', 'top', '2px'],
      ['#badge', 'order', '42'],
      ['#in-badge', 'order', '43'],
      ['#hint', 'order', '1'],
      ['#hint', 'color', 'rgb(1, 2, 3)'],
      ['#hint', 'margin-top', '24px'],
    ];
    for (const [selector, property, value] of expected)
      assert.strictEqual(await page.style(selector, property), value, `${selector} ${property}`);
  }

  test('both builds are styled, with no warning', async function (assert) {
    for (const build of [this.development, this.production]) {
      await assertStyled(assert, await openBuild(build));
      assert.false(/\[plugin stylegraph/.test(build.output), build.output);
    }
  });

  test("the package's CSS is optimized, prefixed and split by route", async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(site.url);
    assert.false(/kit|title/.test(await page.attribute('#badge', 'class')));
    assert.true(site.css.includes('-webkit-user-select:none'));
    assert.false(site.css.includes('7044'), 'the other route has the chart');
    await page.go('/about');
    assert.strictEqual(await page.style('#chart', 'order'), '7044');
  });

  test('its development names are those of its own Rollup build', async function (assert) {
    const classes = await (await openBuild(this.development)).attribute('#badge', 'class');
    assert.true(/^acme-kit-\w{6}-badge__title/.test(classes), classes);
    assert.true(this.kit.read('dist/components/badge.js').includes(classes));
  });

  test('production equals development', async function (assert) {
    this.app.env = { CHROME_BIN: await findChromium() };
    const builds = ['--dev', this.development.site, '--prod', this.production.site];
    const output = await this.app.exec('stylegraph', ['verify', ...builds, '--width', '800']);
    assert.true(output.includes('none differed'), output);
  });

  test("an edit of the package's CSS keeps the page's state", async function (assert) {
    const { app, kit } = this;
    const server = await app.serve();
    defer(server.stop);
    // A first visit waits for Vite to bundle the dependencies.
    const patiently = { prepare: (blank) => blank.setDefaultTimeout(180_000) };
    const tests = await open(`${server.url}/tests`, patiently);
    await tests.shows('tests completed in');
    const passed = tests.raw.locator('#qunit-tests > .pass', { hasText: 'has its own styles' });
    assert.strictEqual(await passed.count(), 1, "a test's `<style scoped>` is scoped");

    const page = await open(server.url, patiently);
    await assertStyled(assert, page);
    await page.raw.click('#add');
    defer(kit.replace('src/components/counter.css', '.title {', 'button { @apply z-10 } .title {'));
    await page.gets('#add', 'z-index', '10');
    defer(kit.replace('src/components/badge.gjs', '42', '52'));
    await page.gets('#badge', 'order', '52');
    assert.strictEqual(await page.text('#add'), '1', 'the page never reloaded');

    defer(kit.write({ 'src/components/badge.css': 'i { z-index: 6 }' }));
    await page.gets('#badge', 'z-index', '6');
  });

  test('`check` includes the package', async function (assert) {
    defer(this.kit.replace('src/components/chart.css', '.title', '.titel'));
    const output = await this.app.exec('stylegraph', ['check']);
    assert.true(/packages\/kit\/src\/components\/chart.css:1:1: warning/.test(output), output);
    assert.true(output.includes('1 warning'), output);
  });
});
