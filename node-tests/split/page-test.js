'use strict';

const { hash } = require('node:crypto');
const { module: suite, test } = require('qunit');
const { withoutTable } = require('../../dist/split/page/table');
const { build, check } = require('../helpers/app');
const { appWithRoutes, link, pageWith, splitBuilt } = require('../helpers/built-app');

const APP = appWithRoutes({ home: '<p class="a shared"></p>', post: '<p class="b shared"></p>' });
const APP_CSS = link('/assets/app.css');

const splitOf = (css, files, options) =>
  splitBuilt(APP, { 'index.html': pageWith(APP_CSS), 'assets/app.css': css, ...files }, options);

/** What a visit to `home` gets of a stylesheet. */
async function subsetOf(css, files) {
  const { cssFor } = await splitOf(`${css}.b{z:0}`, files);
  return cssFor('home').join('\n').replace(':not(*){top:0}', '');
}

/** A row with one text is kept as it is. */
function eachSubset(title, rows) {
  test(title, async function (assert) {
    for (const [css, expected = css, files] of rows)
      assert.strictEqual(await subsetOf(css, files), expected, css);
  });
}

/** CSS that hardly compresses. */
const bulkFor = (name, count = 60) =>
  Array.from({ length: count }, (_, i) => `.${name}{x:a${hash('sha256', name + i)}}`).join('');

suite('a subset of finished CSS', function () {
  eachSubset('lacks the selectors that need a class of another route', [
    ['.a{x:1}.b{x:2}.shared{x:3}.nowhere{x:4}', '.a{x:1}.shared{x:3}'],
    ['.a,.b>p,h1{x:1}', '.a,h1{x:1}'],
    ['.a .b{x:1}:is(.a,.b){x:2}p:has(.b){x:3}:where(.b,.c) p{x:4}', ':is(.a,.b){x:2}'],
    ['table{x:1}:not(.b){x:2}[class^=b]{x:3}#b{x:4}:root{--b:1}'],
    ['@media print{.b{x:1}}@supports (a:b){.a{x:2}.b{x:3}}', '@supports (a:b){.a{x:2}}'],
    ['@scope (.a){color:red;.b{x:1}}'],
    ['/* .a{} */\n.a { x: "}" }\n.b { x: url(a}b.png) }\n', '.a{x:"}" }'],
    ['.a ,\n h1 { /* ; */ x: a  b; --y: ; --z: a: b;\n}', '.a ,h1{x:a  b;--y: ;--z:a: b}'],
    ['.a{x:"open\n;}', '.a{x:"open\n}'],
  ]);

  eachSubset('keeps a list as a browser would judge it', [
    ['.a,.b::-moz-thing{x:1}'],
    ['.b,.b::-moz-thing{x:1}', ''],
    ['.a,.b.shared{&:hover{x:1}}'],
    ['.b{&:hover{x:1}}', ''],
    ['.b{:not(&){x:1}}'],
    ['.b{x:1};.a{x:2}.a{x:3}', ';.a{x:2}.a{x:3}'],
    ['.a{x:1}}.a{x:2}'],
  ]);

  eachSubset('keeps the order of layers', [
    ['@layer x,y;@layer z{.b{x:1}}', '@layer x,y;@layer z{}'],
    ['@media print{@layer x{.b{x:1}}}', '@media print{@layer x{}}'],
    ['.b{@layer x{x:1}}'],
  ]);

  eachSubset('has the animations that may play', [
    ['.b{animation:spin 1s}@keyframes spin{to{x:1}}', ''],
    ['.a{--play:spin}@-webkit-keyframes spin{to{x:1}}'],
    ['@keyframes unplayed{to{x:1}}@font-face{src:url(a.woff)}', '@font-face{src:url(a.woff)}'],
    ['@keyframes shared{to{x:1}}@keyframes "quoted"{to{x:1}}'],
    [
      '.b{animation:spin}@keyframes spin{}',
      '@keyframes spin{}',
      { 'lazy.css': 'p{animation:spin}' },
    ],
  ]);

  const theme = { 'theme/t.css': '.a{x:url(i.png),url(/j.png),url(#k)}.b{x:2}' };
  const moved = '.a{x:url(../theme/i.png),url(/j.png),url(#k)}';
  eachSubset('takes in what it imports', [
    ['@import "../theme/t.css";', moved, theme],
    [
      '@layer x;@import url(../theme/t.css) layer(y) supports(a:b) print;',
      `@layer x;@supports (a:b){@media print{@layer y{${moved}}}}`,
      theme,
    ],
    ['@import "../theme/t.css";@import "//other.example/x.css";', undefined, theme],
    ['@import "app.css";'],
    ['.a{x:1}@import "../theme/t.css";', '.a{x:1}', theme],
    ['@namespace svg url(x);svg|a{x:1}'],
    ['@charset "utf-8";.a{x:"é"}', '@charset "UTF-8";.a{x:"é"}'],
  ]);

  test('imports that multiply stay imports, and white space takes no time', async function (assert) {
    const files = Object.fromEntries(
      Array.from({ length: 40 }, (_, i) => [
        `assets/${i}.css`,
        `@import "${i + 1}.css";`.repeat(2),
      ]),
    );
    const css = '@import "0.css";';
    assert.strictEqual(await subsetOf(css, { ...files, 'assets/40.css': '' }), css);
    const spaced = `${'a    '.repeat(40)}:hover{x:1}`;
    assert.strictEqual(await subsetOf(spaced), spaced);
  });

  test('a subset with no rule that every browser takes still has one', async function (assert) {
    assert.deepEqual((await splitOf('.b{x:1}')).cssFor('home'), [':not(*){top:0}']);
  });

  test("has the rules of the page's own markup, on every route", async function (assert) {
    const page = pageWith(APP_CSS, '<div class="spinner"></div>');
    assert.strictEqual(await subsetOf('.spinner{x:1}', { 'index.html': page }), '.spinner{x:1}');
  });
});

suite('the links of a finished page', function () {
  const VENDOR = link('/assets/vendor.css');
  const cssAt = async (head, files, body) => {
    const sheets = { 'assets/vendor.css': '.a{v:1}.b{v:2}', 'index.html': pageWith(head, body) };
    const { cssFor, split, page } = await splitOf('.a{order:1}.b{order:2}', {
      ...sheets,
      ...files,
    });
    return { css: cssFor('home'), summary: split.summary, output: split.output, page };
  };

  test('one file stands for them all, in their order', async function (assert) {
    const fonts = link('https://fonts.googleapis.com/css?family=A');
    const wide = link('/theme/w.css', ' media="(min-width: 9px)"');
    const { css } = await cssAt(VENDOR + fonts + wide + APP_CSS, { 'theme/w.css': '.a{y:url(i)}' });
    assert.deepEqual(css, ['.a{v:1}@media (min-width: 9px){.a{y:url(../theme/i)}}.a{order:1}']);
  });

  test('an import of web fonts goes to the top', async function (assert) {
    const fonts = '@import url(https://fonts.googleapis.com/css2?family=A:wght@4;7);';
    const { css } = await cssAt(VENDOR + APP_CSS, { 'assets/app.css': `${fonts}.a{x:1}` });
    assert.deepEqual(css, [`${fonts}.a{v:1}.a{x:1}`]);
  });

  test('other CSS between two of them keeps its place', async function (assert) {
    for (const other of ['<style>p{}</style>', link('https://other.example/assets/app.css')]) {
      const { css, page } = await cssAt(VENDOR + other + APP_CSS);
      assert.deepEqual(css, ['.a{v:1}', '.a{order:1}']);
      assert.true(page.indexOf('data-run="0"') < page.indexOf(other));
      assert.true(page.indexOf('data-run="1"') > page.indexOf(other));
    }
  });

  test('one that a subset cannot stand for stays, and the summary says why', async function (assert) {
    const cases = [
      [link('/assets/vendor.css', ' id="theme"'), undefined, 'the attribute `id`'],
      [VENDOR.replace('stylesheet', 'alternate stylesheet'), undefined, 'rel="alternate'],
      [VENDOR, '.b{v:2', 'lacks a closing `}`'],
      [link('/assets/vendor.css', ' media=print'), '}.b{v:2}', 'a stray `}`'],
    ];
    for (const [tag, text = '.b{v:2}', reason] of cases) {
      const { css, summary, page } = await cssAt(tag + APP_CSS, { 'assets/vendor.css': text });
      assert.deepEqual(css, [text, '.a{order:1}']);
      assert.true(page.includes(tag));
      assert.true(
        summary.includes('assets/vendor.css loads whole') && summary.includes(reason),
        summary,
      );
    }
  });

  test('a subset is served and checked as the largest file is', async function (assert) {
    const head = link(
      'https://cdn.example/v2/assets/app.css?v=1',
      ' integrity="sha384-a sha512-b" crossorigin',
    );
    const script = '<script src="https://cdn.example/v2/assets/app.js" nonce="n"></script>';
    const { page, output } = await cssAt(head, {}, script);
    const [, file, integrity] =
      /href="https:..cdn.example.v2.([^"]+)" integrity="(\S+)" crossorigin>/.exec(page);
    assert.true(/^assets\/stylegraph-first-\w{8}\.css$/.test(file));
    assert.strictEqual(integrity, `sha384-${hash('sha384', output.get(file), 'base64')}`);
    assert.true(page.includes('data-run="0" nonce="n">'));
  });

  test('nothing of ours is in what ember-cli-head removes', async function (assert) {
    const rendered = `<meta name="ember-cli-head-start" content>${VENDOR}<meta name="ember-cli-head-end" content>`;
    assert.true((await cssAt(rendered + APP_CSS)).page.includes(rendered));
  });

  test('only a file that may have no rules can pass for empty', async function (assert) {
    for (const [css, isEmpty] of [
      ['', true],
      ['::-moz-a{x:1}', true],
      ['@layer a{.b{x:1}}', false],
    ])
      assert.strictEqual(
        (await cssAt(VENDOR + APP_CSS, { 'assets/vendor.css': css })).page.includes('data-empty'),
        isEmpty,
        css,
      );
  });

  test('a page that has been split can be split again', async function (assert) {
    const head = `<style></style>${VENDOR}${APP_CSS}`;
    const { page } = await cssAt(head, { 'assets/app.js': '"assets/app.css"' });
    assert.strictEqual(withoutTable(page), pageWith(head));
    assert.true(
      page.includes('href="/assets/app.css" media="not all" disabled'),
      "for Vite's import()",
    );
  });

  test('a prerendered page links the subset of its own URL, which has its markup', async function (assert) {
    const rendered = '<script type="x/boundary" id="fastboot-body-start"></script><p class="data">';
    const { split, cssFor } = await splitOf('.a{x:1}.b{x:2}.data{x:3}', {
      // ember-cli-sri passes over the pages in folders.
      'post/index.html': pageWith(link('/assets/app.css', ' integrity=""'), rendered),
      'other.html': `<head>${APP_CSS}</head>`,
    });
    assert.deepEqual([cssFor('home'), cssFor('post')], [['.a{x:1}'], ['.b{x:2}.data{x:3}']]);
    const [, file] = /<\/script><link data-subset rel="stylesheet" href="\/(.*?)"/.exec(
      split.output.get('post/index.html'),
    );
    assert.strictEqual(split.output.get(file), '.b{x:2}.data{x:3}');
    assert.false(split.output.has('other.html'), 'a page without the app keeps the whole');
  });
});

suite('scoped CSS in a finished page', function () {
  const SCOPED = {
    ...APP,
    'app/templates/home.css': 'p { order: 1 } :global(.b) { order: 2 } p :global(.b) { order: 3 }',
    'app/templates/post.css': 'p { order: 4 }',
  };
  const ordersIn = (css) => css.match(/(?<=order:)\d/g).join('');
  const withScoped = (files) => (build) => ({
    'index.html': pageWith(
      APP_CSS,
      `<stylegraph-links hidden>${link('/assets/s.css')}</stylegraph-links>`,
    ),
    'assets/app.css': '.a{order:8}.b{order:9}',
    'assets/s.css': build.styles().get('assets/stylegraph.css'),
    ...files,
  });

  test('is in the same file, and its global rules pass the same test', async function (assert) {
    const { cssFor } = await splitBuilt(SCOPED, withScoped());
    assert.deepEqual(cssFor('home').map(ordersIn), ['81']);
    assert.deepEqual([...ordersIn(cssFor('post').join())].sort(), ['2', '4', '9']);
  });

  test('has a file of its own if scripts may add CSS before it', async function (assert) {
    const ways = [
      { 'assets/app.js': 'document.createElement("style")' },
      { 'assets/app.js': '"assets/lazy.css"', 'assets/lazy.css': '' },
      { 'assets/chunk.1.css': '' },
    ];
    for (const files of ways)
      assert.deepEqual((await splitBuilt(SCOPED, withScoped(files))).cssFor('home').map(ordersIn), [
        '8',
        '1',
      ]);
  });

  test('where there is no page, the option still tests its global rules', async function (assert) {
    const visitWith = async (split) =>
      [...ordersIn((await build(SCOPED, { split, minChunkBytes: 0 })).cssFor('route:home'))]
        .sort()
        .join('');
    assert.strictEqual(await visitWith({ global: true }), '1');
    assert.strictEqual(await visitWith(true), '123');
    assert.strictEqual(await visitWith({}), '123');
  });
});

suite('whether a page is split', function () {
  const paying = { minChunkBytes: undefined };

  test('it is, if that saves the median visit enough with the table counted', async function (assert) {
    const { split } = await splitOf(bulkFor('a') + bulkFor('b'), {}, paying);
    assert.true(
      /one of 3 subsets saves the median first visit 1,\d{3} bytes/.test(split.summary),
      split.summary,
    );
    assert.strictEqual(split.output.size, 4);
  });

  test('if not, nothing is written, and the summary says why', async function (assert) {
    const cases = [
      [bulkFor('a', 9) + bulkFor('b', 9), {}, /would save the median first visit nothing/],
      ['p{x:1}', {}, /every first visit needs all/],
      ['', { 'index.html': pageWith('') }, /index.html links no stylesheet/],
    ];
    for (const [css, files, reason] of cases) {
      const { split } = await splitOf(css, files, paying);
      assert.true(reason.test(split.summary), split.summary);
      assert.strictEqual(split.output.size, 0);
    }
  });

  test('options that make no sense are errors', async function (assert) {
    const cases = [
      [{ split: { globl: true } }, /`global`/],
      [{ split: { global: 'yes' } }, /true or false/],
      [{ split: { global: true }, loadRest: false }, /can't be used with/],
    ];
    for (const [options, text] of cases) {
      const [{ code, message, fix }] = (await check(APP, options)).records;
      assert.true(code === 'invalid-option' && text.test(message + fix), message + fix);
    }
  });
});
