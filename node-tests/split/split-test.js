'use strict';

const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');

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

suite('a subset', function () {
  test('has what its route can reach, and no more', async function (assert) {
    const { cssFor } = await exactly(SITE);
    assert.deepEqual(ordersIn(cssFor('route:application')), [2, 3, 8]);
    assert.deepEqual(ordersIn(cssFor('route:about')), [2, 3, 4, 8]);
    assert.deepEqual(ordersIn(cssFor('route:posts.index')), [1, 2, 3, 5, 6, 8]);
    assert.deepEqual(ordersIn(cssFor('route:users')), [1, 2, 3, 8, 9]);
  });

  test('is in the manifest as `firstVisit`, and `css` names the whole', async function (assert) {
    const { manifest, css } = await exactly(SITE);
    const { firstVisit, css: files } = manifest.entries['route:posts.show'];
    assert.strictEqual(firstVisit, 'assets/stylegraph-posts-show.css');
    assert.deepEqual([files, manifest.css], [['assets/stylegraph.css'], ['assets/stylegraph.css']]);
    assert.strictEqual(css, (await build(SITE, { split: false })).css);
  });

  test('is not made for an entry that needs everything', async function (assert) {
    const { manifest } = await exactly(routes({ a: styled(1), b: [''] }));
    assert.false('firstVisit' in manifest.entries['route:a']);
  });

  test('has only its own selectors of a rule that routes share, and its keyframes', async function (assert) {
    const same = [
      '<p class="a">{{yield}}</p>',
      '@keyframes in { to { top: 0 } } .a > * { order: 1; animation: in 1s }',
    ];
    const { css, cssFor } = await exactly(routes({ a: same, b: same, c: [''] }));
    assert.strictEqual(cssFor('route:c'), '');
    assert.strictEqual(css.match(/@keyframes/g).length, 1);
    for (const name of ['route:a', 'route:b'])
      assert.true(/^[^,]+\{order:1;animation:a 1s\}@keyframes a/.test(cssFor(name)), name);
  });

  test('has what can be felt on any page', async function (assert) {
    const { cssFor } = await exactly(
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

  test('has the layer order, imports and namespaces of the whole', async function (assert) {
    const { css, cssFor } = await exactly(
      routes({
        a: [
          '<p></p>',
          `@import url(//fonts.test/a.css); @namespace s url(urn:s);
           @layer second { p { order: 1 } } @layer first { p { order: 2 } }`,
        ],
        b: ['<p></p>', '@layer first { p { top: 1px } } @layer second { p { top: 2px } }'],
      }),
    );
    const startOf = (text) => text.slice(0, text.search(/@layer \w+\{/));
    assert.true(/@import.*@namespace/.test(startOf(css)), css);
    assert.true(/@layer second, first;/.test(startOf(css)), css);
    assert.strictEqual(startOf(cssFor('route:b')), startOf(css));
    assert.deepEqual(ordersIn(cssFor('route:b')), []);
  });

  test('keeps the order of a tie, and repeats no winner', async function (assert) {
    const { css, cssFor } = await exactly(
      routes({
        application: ['<div class="page">{{outlet}}</div>', '.page > * { order: 9 }'],
        aa: styled(1),
        ab: styled(2),
      }),
    );
    const inOrder = (text) => text.match(/(?<=order:)\d/g).join('');
    assert.deepEqual([css, cssFor('route:aa'), cssFor('route:ab')].map(inOrder), [
      '129',
      '19',
      '29',
    ]);
  });

  test('lacks what no entry reaches, which the whole has', async function (assert) {
    const files = { ...SITE, ...components({ orphan: styled(77) }) };
    const outcome = async (options) => {
      const { css, cssFor, manifest } = await exactly(files, options);
      return [css, Object.keys(manifest.entries).map(cssFor).join('')].map((text) =>
        ordersIn(text).includes(77),
      );
    };
    assert.deepEqual(await outcome(), [true, false]);
    assert.deepEqual(
      await outcome({ loadRest: false }),
      [true, true],
      'unless nothing would fetch it',
    );
    assert.deepEqual(
      await outcome({ prune: true }),
      [false, false],
      'or its template is left out too',
    );
  });

  test('never looks empty to a browser, which the loader would take for a failure', async function (assert) {
    const { read } = await exactly(
      routes({ a: ['<p></p>', 'p::-moz-thing { top: 1px }'], b: styled(1) }),
    );
    assert.true(read('assets/stylegraph-a.css').includes('{top:1px}:not(*){top:0}'));
  });

  test('of a route with a dynamic component has what nothing else reaches', async function (assert) {
    const { cssFor } = await exactly({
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
});
