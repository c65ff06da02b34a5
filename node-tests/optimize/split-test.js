'use strict';

const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');
const { Random } = require('../helpers/random');

const styled = (order, template = '') => [
  `<p class="own"></p>${template}`,
  `.own { order: ${order} }`,
];
const ordersIn = (css) => (css.match(/(?<=order:)\d+/g) ?? []).map(Number).sort((a, b) => a - b);
const exactly = (files, options) => build(files, { minChunkBytes: 0, ...options });

const SITE = {
  ...components({ card: styled(1), nav: styled(2) }),
  ...routes({
    application: styled(3, '<Nav />{{outlet}}'),
    about: styled(4),
    posts: styled(5, '{{outlet}}'),
    'posts/index': styled(6, '<Card />'),
    'posts/show': styled(7),
    'posts-loading': styled(8),
    users: styled(9, '<Card />'),
  }),
};

/** Forty routes, each with some of sixty components. */
function largeSite() {
  const random = new Random(1);
  const sheet = (i) => `.own { order: ${i}; --filler: ${'x'.repeat(random.between(50, 600))}${i} }`;
  return {
    ...components(
      Object.fromEntries(
        random.several(60, 60, (i) => [`c${i}`, ['<p class="own"></p>', sheet(i)]]),
      ),
    ),
    ...routes(
      Object.fromEntries(
        random.several(40, 40, (i) => [
          `r${i}`,
          [random.several(2, 9, () => `<C${random.between(0, 59)} />`).join('')],
        ]),
      ),
    ),
  };
}

suite('splitting', function () {
  test('each route gets what it can reach, and no more', function (assert) {
    const { cssFor, manifest } = exactly(SITE);
    assert.deepEqual(ordersIn(cssFor('route:application')), [2, 3, 8]);
    assert.deepEqual(ordersIn(cssFor('route:about')), [2, 3, 4, 8]);
    assert.deepEqual(ordersIn(cssFor('route:posts.index')), [1, 2, 3, 5, 6, 8]);
    assert.deepEqual(ordersIn(cssFor('route:users')), [1, 2, 3, 8, 9]);
    assert.deepEqual(
      manifest.entries['route:posts.show'].css,
      ['', '-posts', '-posts-show'].map((name) => `assets/stylegraph${name}.css`),
    );
  });

  test('development, split: false and small apps have one file', function (assert) {
    for (const options of [
      { env: 'development', minChunkBytes: 0 },
      { split: false, minChunkBytes: 0 },
      {},
    ]) {
      assert.deepEqual(build(SITE, options).manifest.css, ['assets/stylegraph.css']);
    }
  });

  test('equal rules and keyframes of two routes stay out of the shared file', function (assert) {
    const same = ['<p></p>', '@keyframes in { to { top: 0 } } p { order: 1; animation: in 1s }'];
    const { cssFor } = exactly(routes({ a: same, b: same, c: [''] }));
    assert.strictEqual(cssFor('route:c'), '');
    for (const name of ['route:a', 'route:b'])
      assert.true(/order:1;animation:a 1s\}@keyframes a/.test(cssFor(name)), name);
  });

  test('what can be felt on any page is shared', function (assert) {
    const { cssFor } = exactly(
      routes({
        a: [
          '<p></p>',
          '@layer x, y; :root { order: 1 } @font-face { font-family: f } p { order: 2 }',
        ],
        b: [''],
      }),
    );
    assert.strictEqual(cssFor('route:b'), '@layer x, y;:root{order:1}@font-face{font-family:f}');
  });

  const shell = (css) =>
    routes({ application: ['<div class="page">{{outlet}}</div>', css], other: [''] });
  const about = routes({ about: ['<p class="a"></p>', '.a { order: 1; top: 0 }'] });

  test('a declaration that must win against a later file is repeated there', function (assert) {
    const { cssFor } = exactly({ ...shell('.page > * { order: 2; left: 0 }'), ...about });
    assert.deepEqual(ordersIn(cssFor('route:other')), [2]);
    assert.true(/order:1\}\.\w+>\*\{order:2\}$/.test(cssFor('route:about')), cssFor('route:about'));
  });

  test("the loser never moves into the shared file, however long the winner is", function (assert) {
    const { cssFor } = exactly({
      ...shell(`.page > * { order: var(--${'x'.repeat(999)}) }`),
      ...about,
    });
    assert.deepEqual(ordersIn(cssFor('route:other')), []);
  });

  test('the rest has each winner once, however many files repeat it', function (assert) {
    const { css, rest } = exactly({
      ...shell('.page > * { order: 9; left: 0 }'),
      ...routes({ aa: styled(1), ab: styled(2), ac: styled(3) }),
    });
    assert.deepEqual(ordersIn(css), [1, 2, 3, 9, 9, 9, 9]);
    assert.deepEqual(rest().match(/(?<=order:)\d|left/g), ['1', '2', '3', '9']);
  });

  test('a tie between routes that never meet is settled last, and costs no visit', function (assert) {
    const { cssFor, css, manifest } = exactly(
      routes({
        a: ['<div class="list">{{@model}}</div>', '.list > * { order: 1 }'],
        // Two entries put this file first, though its rule must win.
        b: styled(2, '{{outlet}}'),
        'b/inner': [''],
      }),
    );
    assert.deepEqual([ordersIn(cssFor('route:a')), ordersIn(cssFor('route:b'))], [[1], [2]]);
    assert.deepEqual(css.match(/(?<=order:)\d/g), ['2', '1', '2']);
    assert.strictEqual(manifest.css.at(-1), 'assets/stylegraph-ties.css');
  });

  test('what no entry reaches ships, in a file that no first visit waits for', function (assert) {
    const files = { ...SITE, ...components({ orphan: styled(77) }) };
    const outcome = (options) => {
      const { css, cssFor, manifest } = exactly(files, options);
      return [css, cssFor(...Object.keys(manifest.entries))].map((text) =>
        ordersIn(text).includes(77),
      );
    };
    assert.deepEqual(outcome(), [true, false]);
    assert.deepEqual(outcome({ loadRest: false }), [true, true], 'unless nothing would fetch it');
    assert.deepEqual(outcome({ prune: true }), [false, false], 'or its template is left out too');
  });

  test('no file looks empty to a browser, which the loader would take for a failure', function (assert) {
    const { cssFor } = exactly(routes({ a: ['<p></p>', 'p::-moz-thing { top: 1px }'], b: [''] }));
    assert.true(cssFor('route:a').endsWith('{top:1px}:not(*){top:0}'), cssFor('route:a'));
  });

  test('a dynamic component brings what nothing else reaches', function (assert) {
    const { cssFor } = exactly({
      ...SITE,
      ...components({ orphan: styled(77) }),
      ...routes({ any: ['{{component this.name}}'] }),
    });
    assert.deepEqual(
      [ordersIn(cssFor('route:any')), ordersIn(cssFor('route:about'))],
      [
        [2, 3, 8, 77],
        [2, 3, 4, 8],
      ],
    );
  });

  test('no file is under minChunkBytes, no visit takes over five, and none lacks a rule', function (assert) {
    const site = largeSite();
    const [exact, merged] = [exactly(site), build(site, { minChunkBytes: 800 })];
    assert.true(merged.manifest.css.length > 5);
    assert.true(
      merged.manifest.css.slice(1).every((file) => merged.read(file).indexOf('\n') >= 800),
    );
    for (const [name, { css }] of Object.entries(merged.manifest.entries)) {
      const loaded = ordersIn(merged.cssFor(name));
      assert.true(
        css.length <= 5 && ordersIn(exact.cssFor(name)).every((order) => loaded.includes(order)),
        name,
      );
    }
  });
});
