'use strict';

const { module: suite, test } = require('qunit');
const { minifyValue } = require('../../dist/optimize/passes/values');
const { build, components, single } = require('../helpers/app');
const { randomApp } = require('../build/random-apps/random-app');
const { printAll } = require('../build/random-apps/text-tree');

const CARD =
  'display: flex; align-items: center; padding: 4px 8px; border-radius: 3px; cursor: pointer; color: teal;';
const SIX = [1, 2, 3, 4, 5, 6];
const bytesOf = ({ output }) => [...output].join('\n');
const count = (text, piece) => text.split(piece).length - 1;

/** What a pass does to the CSS, and that turning it off by name undoes just that. */
function pass(name, title, files, shows) {
  test(`${name}: ${title}`, async function (assert) {
    const [on, off] = await Promise.all(
      [true, false].map((isOn) => build(files, { optimize: { [name]: isOn } })),
    );
    assert.true(shows(on.css, on), on.css);
    assert.false(shows(off.css, off), `turned off: ${off.css}`);
  });
}

suite('the passes', function () {
  test('rules that meet on an element become one, with one short class', async function (assert) {
    const { css, template } = await build(
      single(
        '<h1 class="foo bar">Hi</h1>',
        'h1 { color: red; margin: 0 } .foo { color: blue } .bar { margin: 5px } .baz { top: 0 }',
      ),
    );
    assert.deepEqual([css, template()], ['.a{margin:5px;color:blue}', '<h1 class="a">Hi</h1>']);
  });

  pass(
    'prune',
    'a dead rule goes',
    single('<p class="a"></p>', '.a, .b { top: 0 } .c { order: 77 }'),
    (css) => !css.includes('77'),
  );

  pass(
    'overrides',
    'a declaration that always loses goes',
    single(
      '<p class="a b"></p>',
      '.a { margin-top: 77px; order: 77 } @media print { .a:hover { order: 77 } } .b { margin: 0; order: 1 !important }',
    ),
    (css) => !css.includes('77'),
  );

  pass(
    'resolve',
    'structure that always holds becomes a class',
    single(
      '<ul class="list"><li>{{#if @a}}<LinkTo class="link" />{{/if}}</li></ul><li></li>',
      '.list > li { top: 0 } .list .link:hover { left: 0 }',
    ),
    (css) => /^\.\w\{top:0\}\.\w:hover\{left:0\}$/.test(css),
  );

  test('a crowd of elements keeps one class, and every rule', async function (assert) {
    const rules = Array.from({ length: 60 }, (_, i) => `[data-tone="t${i}"] { order: ${i} }`);
    const { css, template } = await build(
      single('<p data-tone={{@tone}}></p>'.repeat(300), `${rules.join('')} p { top: 0 }`),
    );
    assert.strictEqual(count(css, 'order:'), 60);
    assert.strictEqual(new Set(template().match(/class=".*?"/g)).size, 1);
  });

  test('a global rule that comes twice is written once', async function (assert) {
    const same = ['<p></p>', ':global(.btn) { order: 1 } :global(.wide) { order: 2 }'];
    assert.strictEqual(
      (await build(components({ x: same, y: same }))).css,
      '.btn{order:1}.wide{order:2}',
    );
  });

  test('`fold` is accepted, and `cluster` does its work', async function (assert) {
    const files = single('<p class="one two"></p>', '.one { top: 1px } .two { left: 2px }');
    assert.strictEqual(
      (await build(files, { optimize: { fold: false } })).css,
      '.a{top:1px;left:2px}',
    );
  });

  pass(
    'cluster',
    'equal rules share a class across components, with their states and media queries',
    components(
      Object.fromEntries(
        ['x', 'y'].map((name) => [
          name,
          [
            `<p class={{if @a "${name}"}}></p>`,
            `.${name} { ${CARD} &:hover { top: 0 } @media print { order: 1 } }`,
          ],
        ]),
      ),
    ),
    (css, { template }) =>
      count(css, '{') === 4 && !css.includes(',') && template('x') === template('y'),
  );

  pass(
    'cluster',
    'rules that differ a little share a base',
    single(
      SIX.map((n) => `<p class="c${n}"></p>`).join(''),
      SIX.map((n) => `.c${n} { ${CARD} order: ${n} }`).join(''),
    ),
    (css, { template }) =>
      count(css, 'teal') === 1 && /^(<p class="\w \w"><\/p>){6}$/.test(template()),
  );

  test('cluster: sharing that would cost more in classes than it saves is declined', async function (assert) {
    const { css } = await build(
      single(
        '<p class="x"></p><p class="y"></p>'.repeat(5),
        '.x { top: 0; order: 1 } .y { top: 0; order: 2 }',
      ),
    );
    assert.strictEqual(count(css, 'top:0'), 2);
  });

  pass(
    'order',
    'the rules of one media query gather',
    single(
      '<p class="x"></p><p class="y"></p>',
      '@media print { .x { top: 0 } } .y { left: 0 } @media print { .y { order: 1 } }',
    ),
    (css) => count(css, '@media') === 1,
  );

  const many = Array.from({ length: 30 }, (_, i) => `c${i}`);
  pass(
    'names',
    'the most used class is among the shortest',
    single(
      [...many, 'c29', 'c29'].map((name) => `<p class="${name}"></p>`).join(''),
      many.map((name, i) => `.${name} { order: ${i} }`).join(''),
    ),
    (css) => /\.\w\{order:29\}/.test(css) && /\.\w\w\{order:28\}/.test(css),
  );

  pass('values', 'values are shortened', single('<p></p>', 'p { margin: 0px 0.50em }'), (css) =>
    css.includes('margin:0 .5em'),
  );

  pass(
    'keyframes',
    'unused ones go, and equal ones are shared',
    components({
      x: [
        '<p></p>',
        '@keyframes in { to { top: 0 } } @keyframes spare { to { left: 0 } } p { animation: in 1s }',
      ],
      y: ['<p></p>', '@keyframes up { 100% { top: 0px } } p { animation: up 2s }'],
    }),
    (css) => count(css, '@keyframes') === 1,
  );

  test('optimize: false ships the development output', async function (assert) {
    const files = single('<p class="a"></p>', '.a { top: 0px } .b { left: 0 }');
    assert.strictEqual(
      bytesOf(await build(files, { optimize: false })),
      bytesOf(await build(files, { env: 'development' })),
    );
  });

  test.each(
    'global CSS that cannot be read keeps specificity, and is named once',
    {
      'a language with no preprocessor': { 'src/ui/styles/app.less': '@a: 1;' },
      'an import': { 'src/ui/styles/app.css': '@import url(https://example.test/a.css);' },
      'a link': { 'src/ui/index.html': '<link rel="stylesheet" href="//example.test/a.css">' },
      'a broken file': { 'src/ui/styles/app.css': 'p {' },
    },
    async function (assert, global) {
      const { css, warnings } = await build({ ...single('<p></p>', 'p { top: 0 }'), ...global });
      assert.deepEqual(
        [css, warnings.map(({ code }) => code)],
        ['p:where(.Aa){top:0}', ['unread-global-css']],
      );
    },
  );

  test('a tie is not left to global CSS that may be loaded last', async function (assert) {
    const cssWith = async (global) =>
      (
        await build({
          ...single('<p class="x"><b class="y"></b></p>', '.x .y { top: 0 }'),
          ...global,
        })
      ).css;
    assert.strictEqual(
      await cssWith({ 'src/ui/styles/app.css': '.util { top: 1px }' }),
      '.a{top:0}',
    );
    assert.strictEqual(await cssWith({ 'public/late.css': '.util { top: 1px }' }), '.a .b{top:0}');
  });

  test('the same input gives the same bytes in any folder', async function (assert) {
    for (let seed = 0; seed < 10; seed++) {
      const files = printAll(randomApp(seed).files);
      const reversed = Object.fromEntries(Object.entries(files).reverse());
      assert.strictEqual(bytesOf(await build(files)), bytesOf(await build(reversed)));
    }
  });

  test.each(
    'values',
    [
      ['color', '#AABBCC', '#abc'],
      ['background', 'rgb(255, 255, 255) url("a.png")', '#fff url(a.png)'],
      ['padding', '1px 2px 1px 2px', '1px 2px'],
      ['width', 'calc( 0px + 1.50em )', 'calc(0px + 1.5em)'],
      ['flex', '1 1 0px', '1 1 0px'],
      ['z-index', '1.0', '1.0'],
      ['font-family', 'white, "a  b"', 'white,"a  b"'],
      ['margin', 'var(--a) var(--a)', 'var(--a) var(--a)'],
      ['--a', '0.50px,  #AABBCC', '0.50px,  #AABBCC'],
    ],
    function (assert, [property, value, expected]) {
      assert.strictEqual(minifyValue({ property, value }), expected);
    },
  );
});
