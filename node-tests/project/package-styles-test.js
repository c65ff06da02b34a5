'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { build, check, single, writeApp } = require('../helpers/app');

const RULE = '.x__a { order: 42 }';

/** The package `name`, in which only the file `right` has `RULE`. */
function kit(manifest, right, name = 'kit') {
  const files = { 'wrong.css': '', 'index.js': '', [right]: RULE };
  files['package.json'] = JSON.stringify({ name, ...manifest });
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}

const importing = (request) => single('<p></p>', `@import "${request}";`);
const hasRule = async (files) => /order: 42/.test((await build(files, { env: 'development' })).css);

/** A local class gets another name if global CSS has the one that it would get. */
async function isSeenAsGlobal(files) {
  const app = { ...single('<p class="a"></p>', '.a { top: 0 }'), ...files };
  const { template, warnings } = await build(app, { env: 'development' });
  return template() !== '<p class="x__a"></p>' && warnings.length === 0;
}

const FROM_CSS = [
  ['kit', kit({ style: 'lib/a.css', main: 'wrong.css' }, 'lib/a.css')],
  ['~kit', kit({ main: './lib/a' }, 'lib/a.css')],
  ['kit', kit({ main: 'index.js' }, 'index.css')],
  ['kit', kit({ exports: './a.css', style: 'wrong.css' }, 'a.css')],
  ['kit', kit({ exports: { import: './index.js', style: './a.css' } }, 'a.css')],
  ['kit', kit({ exports: './index.js', style: 'a.css' }, 'a.css')],
  ['kit/t/dark', kit({ exports: { './t/*': { import: './css/*.css' } } }, 'css/dark.css')],
  ['kit/wrong.css?v=1', kit({ exports: { './*': './css/*' } }, 'css/wrong.css')],
  ['~@ui/kit/forms', kit({}, 'forms/index.css', '@ui/kit')],
  ['reset.css', kit({ main: 'reset.css' }, 'reset.css', 'reset.css')],
];

suite('stylesheets in packages', function () {
  test('scoped and global CSS find them as a bundler does', async function (assert) {
    for (const [request, files] of FROM_CSS) {
      const title = `${request} in ${Object.values(files).at(-1)}`;
      assert.true(await hasRule({ ...files, ...importing(request) }), title);
      const global = { 'src/ui/styles/app.css': `@import "${request}";` };
      assert.true(await isSeenAsGlobal({ ...files, ...global }), title);
    }
  });

  test("a script's import is global CSS if it leads to a stylesheet", async function (assert) {
    const isSeen = (request, files) =>
      isSeenAsGlobal({ ...files, 'src/main.js': `import '${request}';` });
    assert.true(await isSeen('kit', kit({ main: 'a.css' }, 'a.css')));
    assert.true(await isSeen('kit/css', kit({ exports: { './css': './a.css' } }, 'a.css')));
    assert.true(await isSeen('kit/b.css', kit({ exports: { './b.css': './a.css' } }, 'a.css')));
    assert.false(await isSeen('kit', kit({ main: 'index.js', style: 'a.css' }, 'a.css')));
  });

  test("a linked package finds its own dependencies, as pnpm's do", async function (assert) {
    const store = 'node_modules/.pnpm/outer/node_modules';
    const root = writeApp({
      ...importing('outer'),
      [`${store}/outer/index.css`]: '@import "inner";',
      [`${store}/inner/index.css`]: RULE,
    });
    fs.symlinkSync(
      path.join(root, store, 'outer'),
      path.join(root, 'node_modules/outer'),
      'junction',
    );
    assert.true(await hasRule(root));
  });

  test("Sass finds them too, after the app's own files", async function (assert) {
    const cssOf = async (request, files) => {
      const app = {
        'app/components/x.hbs': '',
        'app/components/x.scss': `@use "${request}" as k;`,
      };
      return (await build({ ...app, ...files }, { env: 'development' })).css;
    };
    const byField = kit({ sass: 'scss/all.scss', style: 'wrong.css' }, 'scss/all.scss');
    assert.true((await cssOf('kit', byField)).includes('42'));
    assert.true((await cssOf('~kit/scss/part', kit({}, 'scss/_part.scss'))).includes('42'));
    assert.false((await cssOf('kit', { ...byField, 'app/styles/_kit.scss': '' })).includes('42'));
  });

  test('a block, a module and a `url()` find them in the same way', async function (assert) {
    const exported = (file, text) => ({
      'node_modules/kit/package.json': JSON.stringify({ exports: { './*': './lib/*' } }),
      [`node_modules/kit/lib/${file}`]: text,
    });
    const apps = {
      '@block': {
        ...single('<p block:scope></p>', '@block a from "kit/a.block.css"; :scope { extends: a }'),
        ...exported('a.block.css', ':scope { order: 42 }'),
      },
      "a package's main block, beside its script": {
        ...single('<p block:scope></p>', '@block a from "kit"; :scope { extends: a }'),
        'node_modules/kit/package.json': JSON.stringify({
          exports: './a.js',
          'css-blocks': { main: 'a.css' },
        }),
        'node_modules/kit/a.js': '',
        'node_modules/kit/a.css': ':scope { order: 42 }',
      },
      composes: {
        ...single('<p local-class="x"></p>', '.x { composes: a from "kit/a.css" }'),
        ...exported('a.css', '.a { order: 42 }'),
      },
      '@value': {
        ...single('<p local-class="x"></p>', '@value n from "kit/a.css"; .x { order: n }'),
        ...exported('a.css', '@value n: 42;'),
      },
      'url()': {
        ...single('<p></p>', 'p { order: 42; fill: url(~kit/a.svg#b) }'),
        ...exported('a.svg', ''),
      },
    };
    for (const [title, files] of Object.entries(apps)) {
      const { css, warnings } = await build(files);
      assert.true(css.includes('order:42') && !css.includes('kit/'), `${title}: ${css}`);
      assert.deepEqual(warnings, [], title);
    }
  });

  test('an import that is not found, not public and not remote gets a warning', async function (assert) {
    const codesFor = async (url) =>
      (await check({ ...importing(url), 'public/there.css': '' })).records.map(({ code }) => code);
    for (const url of ['/gone.css', '#app/gone.css'])
      assert.deepEqual(await codesFor(url), ['missing-import'], url);
    for (const url of ['/there.css?v=1', '//cdn.example/a.css', 'https://cdn.example/a.css'])
      assert.deepEqual(await codesFor(url), [], url);
  });

  test('a package with no stylesheet is reported', async function (assert) {
    const broken = { 'node_modules/kit/package.json': '{' };
    for (const files of [kit({ exports: './index.js' }, 'a.css'), broken]) {
      assert.deepEqual((await check({ ...files, ...importing('kit') })).brief, [
        'stylesheet.css:1:1 invalid-import',
      ]);
    }
  });
});
