'use strict';

const { module: suite, test } = require('qunit');
const { build } = require('../../helpers/app');
const { assertProblem, developed, optionsWith, problemsOf, X, X_CSS } = require('./helpers');

const MODULE = 'app/styles/m.css';
const KIT = 'app/styles/kit.css';

/** Tests that each stylesheet becomes the text beside it. `{}` stands for a block with a declaration. */
function becomes(title, pairs, cssModules) {
  test.each(title, pairs, async function (assert, pair) {
    const [written, expected] = pair.map((css) => css.replaceAll('{}', '{ top: 0 }'));
    assert.strictEqual((await developed({ [MODULE]: written }, cssModules)).css, expected);
  });
}

suite('`:global` and `:local`', function () {
  becomes('hold in whatever takes selectors', [
    ['li:nth-child(2n + 1 of:global(.a), .b) {}', 'li:nth-child(2n + 1 of .a, ._b) {}'],
    [':host(:global(.a)) ::slotted(.b:GLOBAL(.c)) {}', ':host(.a) ::slotted(._b.c) {}'],
    [':has(> :is(:not(:global .a), .b)) {}', ':has(> :is(:not(.a), ._b)) {}'],
    [':not(:global .a, .b) .c {}', ':not(.a, .b) ._c {}'],
    ['::cue(:global(.a) .b) {}', '::cue(.a ._b) {}'],
    ['@SCOPE (:global .a, .b)to (.top) { p {} }', '@scope (.a, ._b) to (._top) { p {} }'],
  ]);

  becomes('add no combinator, and take none away', [
    ['.a :global(\n  .b\n):first-child {}', '._a .b:first-child {}'],
    ['.a:local( /* , */ .b\t).c {}', '._a._b._c {}'],
    [':global(.a\\31) .b {}', '.a1 ._b {}'],
    ['.a > :global .b :local + .c {}', '._a > .b + ._c {}'],
    ['.a:global(p.b) {}', '._a:is(p).b {}'],
  ]);

  becomes('with a list, mean any of its selectors', [
    ['.a :global(.b, p .c):hover {}', '._a .b:hover, ._a p .c:hover {}'],
    [':local(.a, .b) > :global(i, b) {}', '._a > i, ._a > b, ._b > i, ._b > b {}'],
    [':has(> :global(.a, .b)) {}', ':has(> .a, > .b) {}'],
    [':host(:global(.a, .b)) {}', ':host(.a), :host(.b) {}'],
    ['@scope (.a :global(.b, .c)) { p {} }', '@scope (._a .b, ._a .c) { p {} }'],
  ]);

  test('move no later line', async function (assert) {
    const css = '.a\n:global(\n.b,\n.c\n),\n.d { top: 0 }\n.e > { top: 0 }';
    assertProblem(assert, await problemsOf({ [MODULE]: css }), /m.css:7:1 .*incomplete/);
  });

  test.each(
    'are refused where they mean nothing',
    [
      ['.a :global.b {}', /needs a space after it/],
      [':global (.a) {}', /space before its parenthesis/],
      ['.a :local( ) {}', /missing in `:local\(\)`/],
      [':global(.a,) {}', /no comma at the end/],
      ['.a:not(:global) {}', /no selector to apply to/],
      [':global, .a :global {}', /no selector to apply to/],
      ['::global(.a) {}', /Write `:global`/],
      [':local(:not(:global .a)) {}', /inside `:local\(\)`/],
      ['@scope (:global()) {}', /missing in `:global\(\)`/],
      ['@keyframes :global a {}', /not a name for keyframes/],
      [`${':global(a, b) '.repeat(40)} {}`, /over 1000 selectors/],
    ],
    async function (assert, [written, pattern]) {
      const problems = await problemsOf({ [MODULE]: `\n${written}` });
      assertProblem(assert, problems, new RegExp(`^m.css:2:1 .*${pattern.source}`));
    },
  );
});

suite('the names in a CSS module', function () {
  becomes("`:scope` and `&` are the browser's", [
    ['@scope (.a) to (:scope > p) { :scope {} }', '@scope (._a) to (:scope > p) { :scope {} }'],
    ['@scope (.a) { & > p {} }', '@scope (._a) { :where(:scope) > p {} }'],
    [':scope > .a {}', ':root > ._a {}'],
  ]);

  test.each(
    'an animation finds its keyframes',
    [
      ['größer', 'größer'],
      ['跳', '1s 跳'],
      ['f\\61 de', 'fade'],
      ['\\31 st', '\\000031st 1s'],
      [':local( a\\:b )', 'LOCAL(a\\3a b)'],
      ['"two words"', `'two words'`],
      ['--in', '--in'],
      ['steps', 'steps 1s steps(2)'],
      ['linear', 'ease linear'],
    ],
    async function (assert, [defined, used]) {
      const files = {
        [MODULE]: `@keyframes ${defined} { to { top: 0 } } p { animation: ${used} }`,
      };
      const { css } = await build(files, { env: 'development', ...optionsWith() });
      const [, name] = /@keyframes (_\S+)/.exec(css);
      assert.true(/animation: (.*);/.exec(css)[1].split(' ').includes(name), css);
    },
  );

  becomes('only the name of an animation is renamed', [
    ['p { animation: none 1s both, auto a }', 'p { animation: none 1s both, auto _a }'],
    ['p { animation: var(--a, b) .5s "c" }', 'p { animation: var(--a, b) .5s "c" }'],
    [
      'p { --in-animation: a 1s; --has-animation: true; --b: :local(b); }',
      'p { --in-animation: _a 1s; --has-animation: true; --b: _b }',
    ],
    [':global p { @media print { animation: a } }', '@media print { p { animation: _a } }'],
  ]);

  test.each(
    'a `@value` can stand in `composes`',
    [
      [`@value path: './kit.css'; .a { composes: pad from path }`, '_a _pad'],
      [`@value own from './kit'; .a { composes: pad from own }`, '_a _pad'],
      [`@value näme: pad; @value kit: 0; .a { composes: näme from './kit' }`, '_a _pad'],
      ['@value name: b; .b {} .a { composes: name }', '_a _b'],
      [`@value pad as p from './kit'; .a { composes: p, global(\\31 0) }`, '_a _pad 10'],
    ],
    async function (assert, [css, expected]) {
      const { read } = await developed({
        [X]: '<p local-class="a"></p>',
        [X_CSS]: css,
        'app/components/kit.css': `@value own: './kit.css'; .pad { top: 0 }`,
      });
      assert.strictEqual(read(X), `<p class="${expected}"></p>`);
    },
  );

  test('an imported `@value` is not made local', async function (assert) {
    const { css } = await developed({
      [KIT]: '@value slow: fade 9s; @value menu: .menu;',
      [MODULE]: `@value slow, menu from './kit'; @value own: spin; menu { animation: slow, own }`,
    });
    assert.strictEqual(css, '.menu { animation: fade 9s, _spin }');
  });

  test.each(
    'production keeps a name that also stands as text',
    [
      '::view-transition-old(*.a) { top: 0 }',
      'video::cue(b.a) { top: 0 }',
      '#a { top: 0 }',
      'p { --kind: :local(a) }',
      '@keyframes a { to { top: 0 } }',
    ],
    async function (assert, other) {
      const { css, read } = await build(
        {
          'app/components/x.gjs': `import s from './x.module.css'; <template>{{s.a}}</template>`,
          'app/components/x.module.css': `.a { order: 1 } ${other}`,
        },
        optionsWith(),
      );
      const [, name] = /"a": "(.*?)"/.exec(read('app/components/x.gjs'));
      assert.strictEqual(css.split(name).length, 3, css);
    },
  );
});

suite('the modes of a CSS module', function () {
  becomes(
    'where names are global, only `:local` ones are renamed',
    [
      ['.a :local(.b) #c {}', '.a ._b #c {}'],
      ['p { animation: a, local(b) }', 'p { animation: a, _b }'],
      [':local .a { animation: b; .c {} }', '._a { animation: _b } ._a .c {}'],
      [':local { .a {} }', '._a {}'],
      ['@keyframes a { to {} }', '@keyframes a { to {} }'],
      ['@scope (.a) to (:local(.b)) { p {} }', '@scope (.a) to (._b) { p {} }'],
    ],
    { scopeBehaviour: 'global' },
  );

  test.each(
    'pure mode refuses what has no local name',
    [
      ['.a, :global(.b) { top: 0 }', '1:1'],
      ['body { .a { top: 0 } p { top: 0 } }', '1:22'],
      ['body { @media print { top: 0 } }', '1:1'],
      ['@scope (.a) to (p) { .b { top: 0 } }', '1:1'],
      ['@keyframes :global(a) { to { top: 0 } }', '1:1'],
      ['/* cssmodules-pure-ignore */ p { top: 0 }\nq { top: 0 }', '2:1'],
      ['.a { top: 0 } /* cssmodules-pure-no-check */\nq { top: 0 }', '2:1'],
      ['body .a, :not(#b) { p { top: 0 } }'],
      ['/* Why. */ /* cssmodules-pure-no-check */ p { top: 0 } q { top: 0 }'],
    ],
    async function (assert, [css, place]) {
      const problems = await problemsOf({ [MODULE]: css }, { mode: 'pure' });
      if (place) assertProblem(assert, problems, new RegExp(`m.css:${place} .*is not pure`));
      else assert.deepEqual(problems, []);
    },
  );
});
