'use strict';

const { module: suite, test } = require('qunit');
const { build, components, writeApp } = require('../../helpers/app');
const { stylegraph } = require('../../helpers/cli');
const { blockApp, errorsOf, from, refuses } = require('./helpers');

const inDevelopment = (files, options) => build(files, { env: 'development', ...options });
const selectorsOf = async (files, options) =>
  (await inDevelopment(files, options)).css.match(/^\S.*(?= \{$)/gm);
const OTHERS = {
  o: ':scope[busy] {} .b { top: 1px }',
  kit: '@block pill from "./o.block.css"; @block hidden from "./o.block.css"; @export pill, (pill as chip);',
};
const withOthers = (stylesheet, template = '') => blockApp(template, stylesheet, OTHERS);

suite('block selectors', function () {
  test.each(
    'are accepted, also with strict',
    [
      ['.tab.tab:hover::after', '.x__tab.x__tab:hover::after'],
      ['.tab[open][size=s]', '.x__tab--open.x__tab--size-s'],
      ['.tab[size="s"], .tab[step=1]', '.x__tab--size-s, .x__tab--step-1'],
      [':scope[open] > .tab[state|size=s]', '.x--open > .x__tab--size-s'],
      [':scope:hover .tab:nth-child(2n)', '.x:hover .x__tab:nth-child(2n)'],
      ['.tab:hover ~ .tab', '.x__tab:hover ~ .x__tab'],
      ['.tab[open] + .tab[open]', '.x__tab--open + .x__tab--open'],
      [':scope[open] + :scope, :scope :scope', '.x--open + .x, .x .x'],
      [':scope[open] > .tab + .tab', '.x--open > .x__tab + .x__tab'],
      ['[state|open]', '.x--open'],
      ['.tab[size="very big"]:is(:hover)', '.x__tab--size-very-big:is(:hover)'],
    ],
    async function (assert, [written, expected]) {
      assert.deepEqual(await selectorsOf(blockApp('', `${written} { top: 0 }`), { strict: true }), [
        expected,
      ]);
    },
  );

  test.each(
    'are refused only with strict',
    [
      '.tab.pane',
      ':scope.tab',
      '[open]',
      '[open].tab',
      '.tab[a^=b]',
      '.tab :scope',
      ':scope + .tab',
      ':scope[open] :scope',
      '.tab .pane',
      '.tab[open] + .tab',
      'a.tab',
      '#top',
      '*',
      ':root',
      '.tab || .tab',
      '.tab:not(:hover)',
      '.tab[html|title]',
    ],
    async function (assert, selector) {
      const files = blockApp('', `${selector} { top: 0 }`);
      await refuses(assert, files, /With `strict`/, { strict: true });
      assert.deepEqual(await errorsOf(files), []);
    },
  );

  test('!important is refused only with strict', async function (assert) {
    await refuses(assert, blockApp('', '.a { top: 0 !important }'), /!important/, { strict: true });
  });

  test('other at-rules pass through, and keyframes are local', async function (assert) {
    const css =
      '@font-face { font-family: f } @media print { .a { --v: 1 } } @-webkit-keyframes in { to { top: 0 } }';
    assert.deepEqual(await selectorsOf(blockApp('', css), { strict: true }), [
      '@font-face',
      '@media print',
      '@-webkit-keyframes x__in',
    ]);
  });
});

suite('block names', function () {
  test('come from block-name, the component or the file, and are numbered when taken', async function (assert) {
    const files = {
      ...blockApp('', `@block o ${from('o')} .a { top: 0 }`, { o: '.a { top: 0 }' }),
      ...components({ y: ['', ':scope { block-name: "o"; top: 0 }'] }),
    };
    assert.deepEqual(await selectorsOf(files), ['.o__a', '.x__a', '.o-2']);
  });

  test('have a GUID in BEM_UNIQUE, and where an alias has taken them', async function (assert) {
    assert.true(
      /^\.x_[\da-f]{5}__a--on$/.test(
        (await selectorsOf(blockApp('', '.a[on] { top: 0 }'), { outputMode: 'BEM_UNIQUE' }))[0],
      ),
    );
    assert.true(
      /^\.x_[\da-f]{5}__a$/.test(
        (await selectorsOf(blockApp('', '.a { top: 0 } .b { block-alias: x__a }')))[0],
      ),
    );
  });
});

suite('block at-rules', function () {
  test.each(
    'every form of import and export gives a block to the template',
    [
      `@block n ${from('o')} @export n;`,
      `@block (pill as n) ${from('kit')} @export (n);`,
      `@block kit, (chip as m, default as base) ${from('kit')} @export m as n, base;`,
      `@export n ${from('o')}`,
      `@export (chip as n) ${from('kit')}`,
      `@export (hidden as n) ${from('kit')}`,
    ],
    async function (assert, stylesheet) {
      assert.strictEqual(
        (await inDevelopment(withOthers(stylesheet, '<p n:class="b"></p>'))).template(),
        '<p class="x o__b"></p>',
      );
    },
  );

  test.each(
    'mistakes',
    [
      ['@block o;', /can't be read/],
      [`@block o ${from('none')}`, /no block at/],
      [`@block (pil) ${from('kit')}`, /Did you mean `pill`/],
      [`@block (hidden) ${from('kit')}`, /exports no block called `hidden`/],
      [`@block 1a ${from('o')}`, /not a CSS identifier/],
      [`@block html ${from('o')}`, /reserved/],
      [`@block o ${from('o')} @block o ${from('kit')}`, /taken/],
      ['@export none;', /imports no block called `none`/],
      [`@export o ${from('o')} :scope { extends: o }`, /No block is imported as `o`/],
      [
        '@block self from "./stylesheet.css";',
        /import one another: .*stylesheet.css → .*stylesheet.css/,
      ],
      ['@block-global .a;', /takes one state/],
      [`@block o ${from('o')} :scope[o|busy] .a {}`, /not a global state.*@block-global \[busy\]/],
      [`@block o ${from('o')} :scope[o|busy] {}`, /be the last part/],
      [`@block o ${from('o')} .a[o|busy] .b {}`, /only with `:scope`/],
      ['@block-debug none to comment;', /needs an imported block/],
      ['.a[scope] {}', /can't be called `scope`/],
      ['@external .a;', /never built/],
      ['@block all from "./*.css";', /never built/],
      ['.a { top: constrain(--self) }', /never built/],
      ['.a { all: resolve("o") }', /never built/],
      ['/*#css-blocks 1a2b3*/ .a {}', /Precompiled/],
      ['@block-syntax-version 1;', /Precompiled/],
    ],
    async function (assert, [stylesheet, message]) {
      await refuses(assert, withOthers(stylesheet), message);
    },
  );

  test('a circle of imports names every file in it', async function (assert) {
    const files = blockApp('', `@block a ${from('a')}`, {
      a: '@block b from "./b.block.css";',
      b: '@block a from "./a.block.css";',
    });
    await refuses(assert, files, /a\.block\.css → .*b\.block\.css → .*a\.block\.css/);
  });

  test('@block-debug shows the styles and their classes', async function (assert) {
    const files = blockApp(
      '',
      '@block-debug self to comment; @block-debug self to stderr; .a[on] {}',
    );
    const tree =
      'Source: src/ui/components/x/stylesheet.css\n:scope => .x\n  .a => .x__a\n    .a[on] => .x__a--on';
    assert.strictEqual((await inDevelopment(files)).css, `/* ${tree} */`);
    assert.strictEqual(
      (await stylegraph(writeApp(files), ['build', '--out', 'dist'])).stderr,
      `${tree}\n`,
    );
  });
});

suite('special properties and resolve()', function () {
  const importing = (css) => withOthers(`@block o ${from('o')} @block kit ${from('kit')} ${css}`);

  test.each(
    'mistakes',
    [
      [':scope { block-name: 1 a }', /not a CSS identifier/],
      [':scope { extends: "o" }', /without quotes/],
      [':scope { extends: o; extends: kit }', /only one/],
      [
        ':scope { implements: kit, o } .b {}',
        /lacks `:scope\[busy\]`, which it needs to implement o/,
      ],
      ['.a { composes: "o.none" }', /has no style `.none`/],
      ['.a { composes: ".b" } .b {}', /its own styles/],
      [':scope .a { composes: o }', /no combinator/],
      ['.a::after { composes: o }', /pseudo-element/],
      ['.a { block-alias: 1a }', /CSS identifier/],
      [':scope { block-id: "a" }', /precompiled/],
      ['.a { top: resolve("o.b") }', /no value of its own/],
      ['.a { top: 0; top: resolve("o.b"); top: 1px }', /between two values/],
      ['.a { top: 0; top: resolve("none.b") }', /No block is imported as `none`/],
      ['.a { top: 0; top: resolve("o.b[a][b]") }', /not a block path|has no style/],
      ['.b {} .a { top: 0; top: resolve(".b") }', /against itself/],
      [':scope { extends: o } .a { top: 0; top: resolve("o.b") }', /one that it extends/],
      ['.a { left: 0; left: resolve("o.b") }', /never sets `left`/],
      ['.a { top: 0; top: resolve(o.b) }', /needs quotes/],
    ],
    async function (assert, [css, message]) {
      await refuses(assert, importing(css), message);
    },
  );

  test('implements adds no class, and is met by inherited styles', async function (assert) {
    const files = withOthers(
      `@block o ${from('o')} :scope { implements: o } :scope[busy], .b {}`,
      '<p></p>',
    );
    assert.strictEqual((await inDevelopment(files)).template(), '<p class="x"></p>');
    assert.deepEqual(await errorsOf(importing(':scope { implements: o; extends: o }')), []);
  });

  test('a resolution joins the selectors, carries fallbacks, and is left out for equal values', async function (assert) {
    const lastRule = async (css) =>
      (await inDevelopment(importing(css))).css.split('\n\n').at(-1).replace(/\s+/g, ' ');
    assert.strictEqual(
      await lastRule('.a { top: resolve("o.b"); top: 2px; top: 2vh }'),
      '.x__a.o__b { top: 2px; top: 2vh; }',
    );
    assert.strictEqual(
      await lastRule('.a { top: 1px; top: resolve("o.b") }'),
      '.x__a { top: 1px; }',
    );
    assert.strictEqual(
      await lastRule(':scope { extends: o } .b { top: 2px }'),
      '.x__b.o__b { top: 2px; }',
    );
    assert.strictEqual(
      await lastRule(':scope { extends: o } .b { top: 2px; top: resolve-inherited("o.b") }'),
      '.x__b.o__b { top: 1px; }',
    );
  });
});
