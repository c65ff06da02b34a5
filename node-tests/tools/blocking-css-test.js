'use strict';

const { hash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync, gunzipSync } = require('node:zlib');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { finishBuild } = require('../../dist/hosts/built-app');
const { Files } = require('../../dist/project/files');
const { writeApp, writeFiles } = require('../helpers/app');
const { appWithRoutes, link, pageWith } = require('../helpers/built-app');
const { stylegraph } = require('../helpers/cli');

const bulkFor = (name) =>
  Array.from({ length: 90 }, (_, i) => `.${name}{x:a${hash('sha256', name + i)}}`).join('');
const gzipped = (text) => gzipSync(text, { level: 9 }).length;

const [GLOBAL, VENDOR] = [bulkFor('a') + bulkFor('b'), bulkFor('addon')];
const PAGE = pageWith(
  link('/assets/vendor.css') + link('/assets/app.css'),
  `<stylegraph-links hidden>${link('/assets/stylegraph.css')}</stylegraph-links>`,
);
const SOURCES = {
  ...appWithRoutes({ home: '<p class="a"></p>', post: '<p class="b"></p>' }),
  'app/templates/home.css': 'p { order: 1 }',
  'app/styles/app.css': GLOBAL,
};
const DIST = {
  'dist/index.html': PAGE,
  'dist/assets/vendor.css': VENDOR,
  'dist/assets/app.css': GLOBAL,
  'dist/assets/stylegraph.css': '',
};

suite('all the CSS that a first visit waits for', function () {
  const root = writeApp({ ...SOURCES, ...DIST });
  const checked = async (...args) =>
    JSON.parse((await stylegraph(root, ['check', '--json', ...args])).stdout);

  test('check --global counts it in the sources or in a build, and says what a split saves', async function (assert) {
    const { blocking, visits } = await checked('--global', '--built', 'dist', '--budget', '1kB');
    assert.strictEqual(blocking.median.gzip, gzipped(GLOBAL) + gzipped(VENDOR) + visits[0].gzip);
    assert.true(blocking.ifSplit.gzip < blocking.median.gzip / 2);

    const { stdout } = await stylegraph(root, ['check', '--global']);
    const [, waits] =
      /waits for ([\d,]+) gzipped bytes of CSS, and `split.*would save 2,\d+ of them. That is an estimate/.exec(
        stdout,
      );
    assert.strictEqual(Number(waits.replace(',', '')), gzipped(GLOBAL) + visits[0].gzip);
  });

  test('a page budget counts it, and a budget still only the scoped CSS', async function (assert) {
    const { diagnostics } = await checked('--budget', '1kB', '--page-budget', 'home=6kB');
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['over-budget'],
    );
    assert.true(
      /route:home needs \d+ bytes .* with its global CSS, and its page budget is 6000/.test(
        diagnostics[0].message,
      ),
    );

    const config = `module.exports = { split: { global: true }, pageBudgets: { '*': 6000 } };`;
    const split = writeApp({ ...SOURCES, ...DIST, 'stylegraph.config.js': config });
    assert.strictEqual((await stylegraph(split, ['check'])).status, 0);

    writeFiles(split, { dist: null });
    const unbuilt = await stylegraph(split, ['check']);
    assert.true(unbuilt.status === 1 && unbuilt.stderr.includes('Build the app for production'));
    assert.true(
      (await stylegraph(split, ['check', '--built', 'app'])).stderr.includes(
        'no index.html in `app`',
      ),
    );
  });

  test('the report has it', async function (assert) {
    await stylegraph(root, ['report', '--out', 'report.html', '--built', 'dist']);
    const html = fs.readFileSync(path.join(root, 'report.html'), 'utf8');
    const { blocking, median } = JSON.parse(/id="data">(.*?)<\/script>/.exec(html)[1]);
    assert.strictEqual(blocking.median.gzip, gzipped(GLOBAL) + gzipped(VENDOR) + median.gzip);
  });

  test("a host's last step gives it, and changes the output only with the option", async function (assert) {
    const app = writeApp({ ...SOURCES, ...DIST, 'dist/index.html.gz': gzipSync(PAGE) });
    const read = (file) => fs.readFileSync(path.join(app, 'dist', file));
    const finish = async (options) => {
      const pipeline = new Pipeline('production', options, { finishesPage: true });
      return finishBuild(path.join(app, 'dist'), await pipeline.build(new Files(app)));
    };

    const global = (gzipped(GLOBAL) + gzipped(VENDOR)).toLocaleString('en');
    assert.true((await finish({})).startsWith(`The global CSS is ${global} bytes gzipped`));
    assert.strictEqual(String(read('index.html')), PAGE);

    assert.true(
      (await finish({ split: { global: true } })).includes('saves the median first visit'),
    );
    assert.true(read('index.html').includes('rel="stylegraph"'));
    assert.strictEqual(String(gunzipSync(read('index.html.gz'))), String(read('index.html')));
  });
});
