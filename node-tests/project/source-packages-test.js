'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { build, builtFrom, routes, scratchFolder, writeFiles } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const json = JSON.stringify;
const HOST = { buildsPackages: () => true };
const LISTS_US = { devDependencies: { 'ember-stylegraph': '*' } };
const BUTTON = 'kit/src/components/button';
const OUT = 'stylegraph-packages/kit/src/components';

const tag = (template, imports = '') => `${imports}\n<template>${template}</template>`;

/** A workspace with `app` and `kit`. Gives the app's folder. Its route `posts` shows the kit's button. */
function workspace({ manifest, request = 'kit/components/button', files } = {}) {
  const root = writeFiles(scratchFolder(), {
    'app/package.json': json({ name: 'app', dependencies: { kit: '*' } }),
    'app/app/router.js': `Router.map(function () { this.route('posts'); this.route('about'); });`,
    'app/app/templates/about.hbs': '<p></p>',
    'app/app/templates/about.css': 'p { order: 1 }',
    'app/app/templates/posts.gjs': tag(
      '<Button class="wide" />',
      `import Button from '${request}';`,
    ),
    'app/app/templates/posts.css': '.wide { top: 2px }',
    'kit/package.json': json({
      name: 'kit',
      exports: { './*': './src/*.gjs' },
      ...LISTS_US,
      ...manifest,
    }),
    [`${BUTTON}.gjs`]: tag('<b class="a" ...attributes></b>'),
    [`${BUTTON}.css`]: '.a { order: 42; top: 1px }',
    ...files,
  });
  fs.mkdirSync(path.join(root, 'app/node_modules'), { recursive: true });
  fs.symlinkSync(path.join(root, 'kit'), path.join(root, 'app/node_modules/kit'), 'junction');
  return path.join(root, 'app');
}

const built = (root, options) => build(root, { host: HOST, minChunkBytes: 0, ...options });
const codesOf = ({ warnings }) => warnings.map(({ file, code }) => `${file} ${code}`);

suite('a package that the app builds from source', function () {
  test.each(
    'is scoped, and reaches only the routes that use it',
    {
      'through `exports`': {},
      'through an index file and its own `imports`': {
        manifest: { exports: './src/index.ts', imports: { '#ui/*': './src/components/*' } },
        files: {
          'kit/src/index.ts': `export { default } from '#ui/button.gjs';`,
          'app/package.json': json({
            name: 'app',
            dependencies: { kit: '*' },
            imports: { '#ui/*': './app/*' },
          }),
        },
        request: 'kit',
      },
      'through a condition': {
        manifest: { exports: { './*': { import: './src/*.gjs', default: './dist/*.js' } } },
        files: { 'kit/dist/components/button.js': '' },
      },
      'by its path, with no `exports`': {
        manifest: { exports: undefined },
        request: 'kit/src/components/button.gjs',
      },
      'by a name that it gives the app': {
        manifest: {
          'ember-addon': {
            version: 2,
            'app-js': { './components/kit-button.js': './src/_app_/b.js' },
          },
        },
        files: {
          'kit/src/_app_/b.js': `export { default } from 'kit/components/button';`,
          'app/app/templates/posts.gjs': null,
          'app/app/templates/posts.hbs': '<KitButton class="wide" />',
        },
      },
      'named by the option': {
        manifest: { devDependencies: {} },
        files: { 'app/stylegraph.config.js': `module.exports = { packages: ['kit'] };` },
      },
    },
    async function (assert, given) {
      const root = workspace(given);
      const addonModules = () => ['components/kit-button.js'];
      const { cssFor, warnings } = await built(root, { host: { ...HOST, addonModules } });
      assert.true(cssFor('route:posts').includes('order:42'));
      assert.false(cssFor('route:about').includes('order:42'));
      assert.deepEqual(warnings, []);
      const { css } = await built(root, { env: 'development' });
      assert.true(css.indexOf('top: 1px') < css.indexOf('top: 2px'), 'its caller wins a tie');
    },
  );

  test.each(
    'is left alone otherwise',
    {
      'its `exports` lead to dist/': {
        manifest: { exports: { './*': './dist/*.js', './theme.css': './src/theme.css' } },
      },
      'a condition that the build lacks leads to src/': {
        manifest: { exports: { './*': { source: './src/*.gjs', default: './dist/*.js' } } },
        files: { 'kit/dist/components/button.js': '' },
      },
      "it doesn't list us": { manifest: { devDependencies: {} } },
    },
    async function (assert, given) {
      assert.false((await built(workspace(given))).css.includes('order:42'));
    },
  );

  test("the bundler's answer decides", async function (assert) {
    const root = workspace({
      manifest: { exports: { './*': './dist/*.js' } },
      files: { 'kit/dist/components/button.js': '' },
    });
    const resolve = async (request) =>
      request.startsWith('kit/') ? path.join(root, '../kit/src', request.slice(4)) : undefined;
    const pipeline = new Pipeline('production', {}, { ...HOST, resolve });
    assert.true(builtFrom(root, await pipeline.compile(new Files(root))).css.includes('order:42'));
  });

  test.each(
    "it has the names of its own build, in its own dialect and not the app's",
    ['css', 'ember-scoped-css', 'glimmer-scoped-css'],
    async function (assert, dialect) {
      const files = {
        'kit/stylegraph.config.js': `module.exports = ${json({ dialect })};`,
        [`${BUTTON}.gjs`]: tag('<b class="a"><i></i></b><style scoped>.a i { order: 42 }</style>'),
        [`${BUTTON}.css`]: null,
        'app/app/components/button.hbs': '<b class="a"></b><style scoped>.a { top: 0 }</style>',
      };
      const root = workspace({ files });
      const env = 'development';
      const own = await build(path.join(root, '../kit'), { env, host: { library: 'kit' } });
      const inApp = await built(root, {
        env,
        dialect: dialect === 'css' ? 'glimmer-scoped-css' : 'css',
      });
      assert.true(/kit-\w{6}-button/.test(own.css));
      assert.strictEqual(inApp.read(`${OUT}/button.gjs`), own.read('src/components/button.gjs'));
      assert.true(inApp.css.includes(own.css));
    },
  );

  test('its routes are none of the app, and `prune` keeps what another addon may use', async function (assert) {
    const files = {
      'kit/src/templates/docs.hbs': '<p></p>',
      'kit/src/templates/docs.css': 'p { order: 43 }',
    };
    const alone = await built(workspace({ files }), { prune: true });
    assert.deepEqual(alone.manifest.pruned, ['component:kit/docs']);
    assert.false('route:docs' in alone.manifest.entries);

    const other = { name: 'other', keywords: ['ember-addon'], peerDependencies: { kit: '*' } };
    const shared = workspace({
      files: {
        ...files,
        'app/package.json': json({ name: 'app', dependencies: { kit: '*', other: '*' } }),
        'app/node_modules/other/package.json': json(other),
      },
    });
    const { css, cssFor } = await built(shared, { prune: true });
    assert.deepEqual(
      [css, cssFor('route:about')].map((one) => one.includes('order:43')),
      [true, false],
    );
  });

  test("a build that can't take it in says so", async function (assert) {
    assert.deepEqual(codesOf(await build(workspace())), ['package.json unscoped-style']);
    const files = { 'kit/stylegraph.config.js': `module.exports = { dialect: 'css-modules' };` };
    assert.deepEqual(codesOf(await built(workspace({ files }))), ['package.json unscoped-style']);
  });

  test('a `<style scoped>` in a linked package that nothing scopes is reported', async function (assert) {
    const styled = tag('<b></b><style scoped>b { top: 0 }</style>');
    const codesWith = async (manifest, file = `${BUTTON}.gjs`) =>
      codesOf(
        await built(
          workspace({ manifest: { devDependencies: {}, ...manifest }, files: { [file]: styled } }),
        ),
      );
    assert.deepEqual(await codesWith({}), [`../${BUTTON}.gjs unscoped-style`]);
    const inV1 = 'kit/addon/components/a.gjs';
    const v1 = { keywords: ['ember-addon'], exports: undefined };
    assert.deepEqual(await codesWith({ ...v1, ...LISTS_US }, inV1), [`../${inV1} unscoped-style`]);
    assert.deepEqual(
      await codesWith({ ...v1, dependencies: { 'glimmer-scoped-css': '*' } }, inV1),
      [],
    );
    assert.deepEqual(
      await codesWith({ exports: { './*': './dist/*.js' } }),
      [],
      'it has a build of its own',
    );
  });

  test('a mistake in its config, or in `packages`, is shown there', async function (assert) {
    const files = { 'kit/stylegraph.config.js': `module.exports = { dialect: 'nope' };` };
    await assert.rejects(built(workspace({ files })), /\.\.\/kit\/stylegraph.config.js:1:20/);
    await assert.rejects(
      built(workspace(), { packages: ['kti'] }),
      /`kti`, which is not installed/,
    );
  });

  test('the commands include it, and write nothing outside their folder', async function (assert) {
    const root = workspace({
      files: { [`${BUTTON}.css`]: '.a { order: 42 }\n.gone i { top: 0 }' },
    });
    const [checked, ...others] = await Promise.all([
      stylegraph(root, ['check']),
      stylegraph(root, ['report', '--out', 'report.html']),
      stylegraph(root, ['build', '--out', 'out']),
    ]);
    assert.deepEqual(
      others.map(({ status }) => status),
      [0, 0],
    );
    assert.true((checked.stdout + checked.stderr).includes('../kit/src/components/button.css:2:1'));
    const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');
    assert.true(read('report.html').includes('kit/src/components/button.css'));
    assert.true(read(`out/${OUT}/button.gjs`).includes('<b class='));
    assert.false(fs.existsSync(path.join(root, 'kit')));
  });
});

suite('a `<style scoped>` that is not in a component of the app', function () {
  const STYLED = '<p></p><style scoped>p { order: 5 }</style>';
  const HBS = `import { hbs } from 'ember-cli-htmlbars';`;
  const app = (files) => ({ 'app/templates/application.hbs': '', ...files });

  test.each(
    'in a test, it is scoped to its own template',
    {
      'a template tag': [
        'tests/a-test.gts',
        `render(<template>${STYLED}</template>); render(<template><p id="b"></p></template>);`,
      ],
      'a string': [
        'tests/unit/a-test.js',
        `${HBS} render(hbs\`${STYLED}\`); render(hbs\`<p id="b"></p>\`);`,
      ],
      'beside its subject': [
        'src/ui/components/x/component-test.js',
        `${HBS} hbs\`${STYLED}\`; hbs\`<p id="b"></p>\``,
      ],
    },
    async function (assert, [file, text]) {
      const files = { ...routes({ application: [''] }), [file]: text };
      const { read, css, warnings } = await build(files, {
        env: 'development',
        host: { testFolder: 'tests' },
      });
      const [, marker] = /^p:where\(\.(.+?)\)/.exec(css);
      assert.true(read(file).includes(`<p class="${marker}"></p>`), read(file));
      assert.true(read(file).includes('<p id="b"></p>') && !read(file).includes('<style'));
      assert.deepEqual(warnings, []);
      assert.strictEqual((await build(files)).css, '', 'a build with no tests has none of it');
    },
  );

  test.each(
    'anywhere else, it is reported',
    {
      'a template that nothing owns': { 'app/odd/a.hbs': STYLED },
      "a block's template": {
        'app/components/x.hbs': `<i block:scope></i>${STYLED}`,
        'app/components/x.block.css': ':scope { top: 0 }',
      },
      'the page': { 'app/index.html': STYLED },
      'a string in a script': { 'app/utils/a.js': `${HBS} export default hbs\`${STYLED}\`;` },
      "a string in a test that can't be edited": { 'tests/a-test.js': `${HBS} hbs('${STYLED}');` },
      'a module outside the source folder': {
        'lib/a.gjs': `// <style scoped>a {}</style>\n<template>${STYLED}</template>`,
        'app/app.js': `import '../lib/a';`,
      },
    },
    async function (assert, files) {
      const { warnings } = await build(app(files), { host: { testFolder: 'tests' } });
      assert.deepEqual(codesOf({ warnings }), [`${Object.keys(files)[0]} unscoped-style`]);
    },
  );
});
