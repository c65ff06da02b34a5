'use strict';

const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { withoutWeakerHashes } = require('../../dist/hosts/ember-cli/delivery');
const { Files } = require('../../dist/project/files');
const { earlyScript } = require('../../dist/split/route-links');
const { Sizes } = require('../../dist/split/sizes');
const { writeApp } = require('../helpers/app');

const route = (name, css, template = '') => ({
  [`app/templates/${name}.hbs`]: `<p class="a"></p>${template}`,
  ...(css && { [`app/templates/${name}.css`]: css }),
});

async function sizesOf(files) {
  const pipeline = new Pipeline('production', { minChunkBytes: 0 });
  const { program, styling } = await pipeline.build(new Files(writeApp(files)));
  return Object.assign(new Sizes(program, styling), { entries: program.graph.entries });
}

const siteWith = (location) => ({
  'app/router.js': `class R { location = '${location}' } R.map(function () {
    this.route('about');
    this.route('plain');
    this.route('post', { path: 'posts/:id' });
    this.route('draft', { path: 'posts/new' });
    this.route('lost', { path: '*path' });
  });`,
  ...route('about', '.a { order: 1 }'),
  ...route('post', '.a { order: 2 }'),
  ...route('lost', '.a { order: 3 }'),
  ...route('plain'),
  ...route('draft', '.a { order: 4 }'),
});

/** The `order`s in the file that the script in the page links at a URL, in an app under /app/. */
function linkedAt(sizes, url) {
  const { urls, cssFiles } = sizes.table;
  const written = [];
  const stylegraph = {
    dataset: { root: '/app/', urls: urls.map((row) => row.join(' ')).join() },
    content: { children: cssFiles.map((file) => ({ outerHTML: sizes.textOf(file) })) },
    parentNode: { lastChild: {} },
  };
  const document = { readyState: 'loading', write: (css) => written.push(css) };
  const run = new Function('stylegraph', 'document', 'location', earlyScript(sizes.table));
  run(stylegraph, document, new URL(url, 'http://localhost'));
  return written.map((css) => (css.match(/(?<=order:)\d/g) ?? []).sort().join('')).join();
}

suite('the route table', function () {
  test("a direct visit links its own route's file", async function (assert) {
    const sizes = await sizesOf(siteWith('history'));
    const urls = ['about/?a#b', 'posts/7', 'posts/new', 'plain', 'no/such/page', 'aboutness'];
    assert.deepEqual(
      urls.map((url) => linkedAt(sizes, `/app/${url}`)),
      ['1', '2', '4', '', '3', '3'],
    );
  });

  test('also with the path after a hash', async function (assert) {
    const sizes = await sizesOf(siteWith('hash'));
    assert.strictEqual(linkedAt(sizes, '/app/index.html#/posts/7?a=b'), '2');
  });

  test('a URL outside the app gets the whole', async function (assert) {
    const sizes = await sizesOf(siteWith('history'));
    assert.strictEqual(linkedAt(sizes, '/storybook/iframe.html'), '1234');
  });

  test('counts in the size of each first visit', async function (assert) {
    const sizes = await sizesOf(siteWith('history'));
    const entry = sizes.entries.find(({ name }) => name === 'route:plain');
    const { bytes, withWhole } = sizes.visitTo(entry);
    assert.true(sizes.html.includes('<script>'));
    assert.strictEqual(bytes, sizes.textOf(sizes.fileOf(entry)).length + sizes.html.length);
    assert.strictEqual(withWhole.bytes, bytes + sizes.whole.bytes);
  });

  test("keeps one integrity hash on each link, and leaves the app's own alone", function (assert) {
    const page = (ours) =>
      `<link integrity="sha256-a sha512-b"><stylegraph-links hidden><link integrity="${ours}">` +
      '<link integrity="sha256-e"></stylegraph-links>';
    assert.strictEqual(withoutWeakerHashes(page('sha256-c/+= sha512-d')), page('sha512-d'));
  });

  test('an app with no router has none', async function (assert) {
    const { table, html } = await sizesOf({ ...siteWith('history'), 'app/router.js': null });
    assert.deepEqual([table, html], [undefined, '']);
  });
});
