'use strict';

const { brotliCompressSync } = require('node:zlib');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { Sizes } = require('../../dist/split/sizes');
const { visitsOf } = require('../../dist/split/visits');
const { build, components, routes, writeApp } = require('../helpers/app');
const { Random } = require('../helpers/random');

const ordersIn = (css) => css.match(/(?<=order:)\d+/g) ?? [];

/** Sixty components of about `bytes` each, and a route for each list of their numbers. */
function siteOf(lists, bytes = 400) {
  const random = new Random(1);
  const noise = () => random.several(bytes, bytes, () => random.between(10, 35).toString(36));
  const sheet = (i) => `.own { order: ${i}; --noise: ${noise().join('')} }`;
  const named = (prefix, all) => Object.fromEntries(all.map((one, i) => [prefix + i, one]));
  const calls = (list) => [list.map((i) => `<C${i} />`).join('')];
  const map = lists.map((_, i) => `this.route('r${i}');`).join('');
  return {
    'src/router.js': `Router.map(function () { ${map} });`,
    ...components(
      named(
        'c',
        random.several(60, 60, (i) => ['<p class="own"></p>', sheet(i)]),
      ),
    ),
    ...routes(named('r', lists.map(calls))),
  };
}

function someOfSixty(seed, count, most) {
  const random = new Random(seed);
  return random.several(count, count, () => random.several(2, most, () => random.between(0, 59)));
}

const subsetsOf = ({ manifest }) =>
  new Set(Object.values(manifest.entries).flatMap(({ firstVisit }) => firstVisit ?? []));
const withDependencies = (...names) => ({
  'package.json': JSON.stringify({
    name: 'app',
    devDependencies: Object.fromEntries(names.map((name) => [name, '*'])),
  }),
});

suite('splitting only where it pays', function () {
  const LISTS = someOfSixty(2, 40, 9);

  test('similar routes share a file, and none lacks a rule', async function (assert) {
    const [exact, shared] = [
      await build(siteOf(LISTS), { minChunkBytes: 0 }),
      await build(siteOf(LISTS)),
    ];
    const { size } = subsetsOf(shared);
    assert.true(size > 3 && size < 40, `${size} files`);
    for (const name of Object.keys(shared.manifest.entries)) {
      const loaded = ordersIn(shared.cssFor(name));
      const lacking = ordersIn(exact.cssFor(name)).filter((order) => !loaded.includes(order));
      assert.deepEqual(lacking, [], name);
    }
    assert.true(
      /one of \d+ subsets saves the median first visit [\d,]+ bytes/.test(shared.summary),
    );
  });

  test('with integrity hashes, a link costs more, so there are fewer files', async function (assert) {
    const hashed = { ...siteOf(LISTS), ...withDependencies('broccoli-asset-rev', 'ember-cli-sri') };
    assert.true(subsetsOf(await build(hashed)).size < subsetsOf(await build(siteOf(LISTS))).size);
  });

  const nearlyAll = Array.from({ length: 59 }, (_, i) => i);
  const fontForPrint = routes({ paper: ['', '@media print { @font-face { font-family: f } }'] });
  for (const [what, files, options, reason] of [
    ['a font in a media query', { ...siteOf(LISTS), ...fontForPrint }, {}, /`@font-face` inside/],
    ['a small app', siteOf(LISTS, 10), {}, /would save the median first visit nothing, counting/],
    ['`split: false`', siteOf(LISTS), { split: false }, /splitting is off/],
    ['a high `minChunkBytes`', siteOf(LISTS), { minChunkBytes: 99_999 }, /only [\d,]+ gzipped/],
    ['an app with no routes', components({ x: ['<p></p>', 'p { top: 0 }'] }), {}, /no routes/],
    ['a route that needs nearly all', siteOf([...LISTS, nearlyAll]), {}, /route:r40 needs nearly/],
  ]) {
    test(`${what} gets one file, and the summary says why`, async function (assert) {
      const built = await build(files, options);
      assert.strictEqual(subsetsOf(built).size, 0);
      assert.true(reason.test(built.summary), built.summary);
    });
  }

  test('development has one file', async function (assert) {
    const built = await build(siteOf(LISTS), { env: 'development', minChunkBytes: 0 });
    assert.strictEqual(subsetsOf(built).size, 0);
  });

  test('no first visit is larger than the whole, with all that the page gains', async function (assert) {
    const brotli = (text) => (text ? brotliCompressSync(text).length : 0);
    let splits = 0;
    for (let seed = 0; seed < 12; seed++) {
      const lists = [...someOfSixty(seed, 12, 9), nearlyAll.slice(seed * 2)];
      const root = writeApp({ ...siteOf(lists, 200), ...withDependencies('ember-cli-sri') });
      const { program, styling } = await new Pipeline('production', {}).build(new Files(root));
      const sizes = new Sizes(program, styling);
      const files = new Set(visitsOf(program).map((entry) => sizes.fileOf(entry)));
      const largest = Math.max(...[...files].map((file) => brotli(sizes.textOf(file))));
      assert.true(largest + brotli(sizes.html) <= brotli(sizes.textOf(styling.whole)), `${seed}`);
      splits += Number(files.size > 1);
    }
    assert.true(splits > 0 && splits < 12, `${splits} of them are split`);
  });
});
