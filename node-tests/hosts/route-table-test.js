'use strict';

const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { earlyScript } = require('../../dist/hosts/page/route-links');
const { routeTableOf } = require('../../dist/hosts/page/route-table');
const { Files } = require('../../dist/project/files');
const { writeApp } = require('../helpers/app');

const route = (name, css, template = '') => ({
  [`app/templates/${name}.hbs`]: `<p class="a"></p>${template}`,
  ...(css && { [`app/templates/${name}.css`]: css }),
});

async function tableOf(files) {
  const pipeline = new Pipeline('production', { minChunkBytes: 0 });
  const { program, styling } = await pipeline.build(new Files(writeApp(files)));
  return routeTableOf(program, styling);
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
  ...route('draft'),
});

/** The files that the script in the page asks for at a URL, in an app under /app/. */
function preloadsAt(table, url) {
  const asked = [];
  const stylegraph = {
    dataset: { root: '/app/', urls: table.urls.map((row) => row.flat().join(' ')).join() },
    content: { children: table.stylesheets },
    after: ({ name }) => asked.push(name),
  };
  const document = { importNode: (link) => ({ ...link }) };
  const run = new Function('stylegraph', 'document', 'location', earlyScript(table));
  run(stylegraph, document, new URL(url, 'http://localhost'));
  return asked.join();
}

suite('the route table', function () {
  test("a direct visit asks for its own route's files", async function (assert) {
    const table = await tableOf(siteWith('history'));
    const urls = ['about/?a#b', 'posts/7', 'posts/new', 'plain', 'posts/7/about', ''];
    assert.deepEqual(
      urls.map((url) => preloadsAt(table, `/app/${url}`)),
      ['stylegraph-about.css', 'stylegraph-post.css', '', '', '', ''],
    );
  });

  test('also with the path after a hash', async function (assert) {
    const table = await tableOf(siteWith('hash'));
    assert.strictEqual(preloadsAt(table, '/app/index.html#/posts/7?a=b'), 'stylegraph-post.css');
  });

  test('a route whose files would outweigh the rest gets that instead', async function (assert) {
    const { rows, stylesheets } = await tableOf({
      ...route('application', `.a > * { order: var(--${'x'.repeat(200)}) }`, '<p class="a">{{outlet}}</p>'),
      ...route('aa', '.a { order: 1 }', '{{outlet}}'),
      ...route('aa/inner', '.a { order: 2 }'),
      ...route('other'),
    });
    const filesOf = (key) => rows.find((row) => row[0] === key)[1].map((i) => stylesheets[i].name);
    assert.deepEqual(filesOf('aa'), ['stylegraph-aa.css']);
    assert.deepEqual(filesOf('aa.inner'), ['stylegraph.rest.css']);
  });
});
