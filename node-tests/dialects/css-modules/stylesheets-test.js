'use strict';

const { module: suite, test } = require('qunit');
const { build, check, writeApp } = require('../../helpers/app');
const { stylegraph } = require('../../helpers/cli');
const {
  assertProblem,
  developed,
  optionsWith,
  preprocessed,
  problemsOf,
  X,
  X_CSS,
} = require('./helpers');

const MODULE = 'app/styles/m.css';
const orderOf = ({ css }) => css.match(/(?<=order: )\d/g).join('');

suite('the selectors of a CSS module', function () {
  test.each(
    'are renamed',
    [
      ['body.a p[title=".b"] *', 'body._a p[title=".b"] *'],
      ['#a:not(.b)', '#_a:not(._b)'],
      [':global(.a .b) .c', '.a .b ._c'],
      ['.a :global .b .c', '._a .b .c'],
      [':is(:global .a) .b', ':is(.a) ._b'],
      [':global .a :local .b', '.a ._b'],
      [':global .a :local(.b) .c', '.a ._b .c'],
    ],
    async function (assert, [written, expected]) {
      assert.strictEqual(
        (await developed({ [MODULE]: `${written} { top: 0 }` })).css,
        `${expected} { top: 0 }`,
      );
    },
  );

  test('a nested rule starts afresh, except in a `:global` block', async function (assert) {
    const { css } = await developed({
      [MODULE]: ':global(.a) { .b { top: 0 } } :global { .c { top: 0 } }',
    });
    assert.strictEqual(css, '.a ._b { top: 0 } .c { top: 0 }');
  });

  test('every name of an animation is local, but for three ways out', async function (assert) {
    const { css } = await developed({
      [MODULE]: `@keyframes a { to { top: 0 } } @keyframes :global(b) { to { top: 0 } }
        :global(.p) { animation: 1s ease a, global(b) 2s, elsewhere; --name: a }
        :global .q { animation-name: c }`,
    });
    for (const part of [
      '@keyframes _a',
      '@keyframes b',
      '1s ease _a, b 2s, _elsewhere',
      '--name: a',
      'name: c',
    ])
      assert.true(css.includes(part), `${part} in ${css}`);
  });

  test('a `url()` stays as it is written', async function (assert) {
    assert.true(
      (await developed({ [MODULE]: 'p { background: url(a.png) }' })).css.includes('url(a.png)'),
    );
  });

  test('an `@import` holds only before all rules, as in one file', async function (assert) {
    const { css, warnings } = await developed({
      'app/styles/a.css': '@import url(/a.css); p { top: 0 }',
      'app/styles/b.css': '@import url(/b.css);',
    });
    assert.strictEqual(css, '@import url(/a.css); p { top: 0 }');
    assert.deepEqual(
      warnings.filter(({ code }) => code === 'unused-rule').map(({ file }) => file),
      ['app/styles/b.css'],
    );
  });

  test('a class in `@scope` keeps its name in production', async function (assert) {
    const files = {
      [X]: '<p local-class="a"></p>',
      [X_CSS]: '@scope (.a) { i { top: 0 } } .a { left: 0 }',
    };
    const { css, read } = await build(files, optionsWith());
    const [, name] = /class="(.*)"/.exec(read(X));
    assert.true(css.includes(`@scope (.${name})`) && css.includes(`.${name}{left:0}`), css);
  });

  test('values and chains of modules have limits', async function (assert) {
    const numbers = (length) => Array.from({ length }, (_, i) => i);
    const doubled = numbers(40).map((i) => `@value v${i + 1}: v${i} v${i};`);
    assert.true(
      /@value`s here come to more/.test((await problemsOf({ [MODULE]: doubled.join('') }))[0]),
    );
    const chain = numbers(202).map((i) => [
      `app/styles/m${i}.css`,
      `.a { composes: a from './m${i + 1}' }`,
    ]);
    assert.true(
      (await problemsOf(Object.fromEntries(chain))).some((one) => one.includes('in a chain')),
    );
  });

  test('`@value` replaces whole words, in selectors and strings too', async function (assert) {
    const { css } = await developed(
      {
        [MODULE]: `@value tag: p; @value gap from 'theme'; tag { top: gap; left: -gap; content: "gap" }`,
      },
      { virtualModules: { theme: { gap: '6px' } } },
    );
    assert.strictEqual(css, 'p { top: 6px; left: -gap; content: "6px" }');
  });

  test.each(
    'a mistake is named',
    [
      [':global .a, .b { top: 0 }', /2:1 invalid-selector: Only some/],
      ['.a:global .b { top: 0 }', /2:1 invalid-selector: .* needs a space/],
      [':global(:local .a) { top: 0 }', /2:1 invalid-selector: .* can't be used inside/],
      [':import("./x") { a: b }', /2:1 .*`:import` is not supported.*@value/],
      ['.a { composes: later } .later { top: 0 }', /2:6 invalid-module: .*no class `later` before/],
      ['.b {} .a p { composes: b }', /2:14 invalid-module: `composes` needs/],
      ['.b {} .a { .c { composes: b } }', /2:17 invalid-module: `composes` needs/],
      [`.a { composes: b from './none' }`, /2:6 invalid-module: There is no module/],
      [`.a { composes: bas from './other' }`, /2:6 invalid-module: .*`base`/],
      [`.a { composes: a from './m' }`, /2:6 invalid-module: These modules depend on each other/],
      ['@value;', /2:1 invalid-module: This `@value` can't be read/],
      ['.a { top: 0', /2:1 /],
    ],
    async function (assert, [written, pattern]) {
      const files = { [MODULE]: `\n${written}`, 'app/styles/other.css': '.base { top: 0 }' };
      assertProblem(assert, await problemsOf(files), pattern);
    },
  );

  test('`composes` outside a module draws a warning', async function (assert) {
    const files = { [X]: '<p class="a b"></p>', [X_CSS]: '.b { top: 0 }\n.a { composes: b }' };
    assert.deepEqual((await check(files)).brief, ['x.css:2:6 unprocessed-directive']);
  });
});

suite('the files of CSS Modules', function () {
  test.each(
    "a template's module",
    [
      ['app/components/x/template.hbs', 'app/components/x/styles.css'],
      ['app/templates/a/b.hbs', 'app/styles/a/b.css'],
      ['app/templates/a.hbs', 'app/styles/a/index.css'],
      ['app/templates/components/x.hbs', 'app/styles/components/x.css'],
      [X, 'app/components/x.module.css'],
    ],
    async function (assert, [template, module]) {
      const files = { [template]: '<p local-class="a"></p>', [module]: '.a { top: 0 }' };
      for (const dialect of ['css-modules', undefined]) {
        const { css, read } = await developed(files, {}, { dialect });
        assert.deepEqual([css, read(template)], ['._a { top: 0 }', '<p class="_a"></p>'], dialect);
      }
    },
  );

  test('with the dialect, app.css is a module, and the host gets it empty', async function (assert) {
    const { css, read } = await developed({ 'app/styles/app.css': '.a, p { top: 0 }' });
    assert.deepEqual([css, read('app/styles/app.css')], ['._a, p { top: 0 }', '']);
  });

  test('app.scss is that module, also beside an app.css', async function (assert) {
    const files = { 'app/styles/app.css': '', 'app/styles/app.scss': '.a { top: 0 }' };
    const { css, read } = await developed(files, { extension: 'scss' });
    assert.deepEqual([css, read('app/styles/app.scss')], ['._a { top: 0 }', '']);
  });

  test('a component with `<style scoped>` has ordinary scoped CSS', async function (assert) {
    const { css } = await developed({
      [X]: '<p class="a"></p><style scoped>.a { top: 0 }</style>',
    });
    assert.strictEqual(css, '.x__a { top: 0 }');
  });

  test('with `onlyImported`, only an imported stylesheet is a module, whatever its name', async function (assert) {
    const { css, read } = await developed(
      {
        'app/components/x.gjs': `import './z.css'; import s from './x.css'; <template>{{s.a}}</template>`,
        [X_CSS]: '.a { order: 2 }',
        'app/components/z.css': 'p { order: 1 }',
        'app/styles/app.css': '.global { order: 3 }',
      },
      { onlyImported: true },
    );
    assert.deepEqual(
      [css, read('app/styles/app.css')],
      ['p { order: 1 } ._a { order: 2 }', undefined],
    );
  });

  test('headers come first, then what is composed, the rest by path, and footers', async function (assert) {
    const files = {
      'app/styles/a.css': 'p { order: 7 }',
      'app/styles/b/c.css': 'p { order: 5 }',
      'app/styles/b-c.css': 'p { order: 4 }',
      'app/styles/c.css': 'p { order: 6 }',
      'app/styles/d.css': `.d { composes: e from './e'; order: 3 }`,
      'app/styles/e.css': '.e { order: 2 }',
      'app/styles/f.css': `.f { composes: e from 'app/styles/e'; order: 1 }`,
    };
    const fixed = { headerModules: ['app/styles/f'], footerModules: ['app/styles/a.css'] };
    assert.strictEqual(orderOf(await developed(files, fixed)), '1234567');
  });

  test('the command counts the files that it has built', async function (assert) {
    const root = writeApp({ [X]: '<p local-class="a"></p>', [X_CSS]: '.a { top: 0 }' });
    const { stdout } = await stylegraph(root, ['build', '--out', 'out']);
    assert.true(stdout.includes('Built 1 stylesheet into'), stdout);
  });

  test('production drops unused classes, and loads a module with the routes that use it', async function (assert) {
    const files = {
      'app/router.js': `Router.map(function () { this.route('a'); this.route('b'); });`,
      'app/templates/a.hbs': '<p local-class="a"></p>',
      'app/styles/a.css': '.a { order: 1 } .unused { order: 2 } q { top: 3px }',
      'app/templates/b.hbs': '<p></p>',
    };
    const { css, cssFor, warnings } = await build(files, { ...optionsWith(), minChunkBytes: 0 });
    assert.false(css.includes('order:2'));
    assert.deepEqual(
      warnings.map(({ code }) => code),
      ['unused-rule'],
    );
    assert.true(cssFor('route:a').includes('order:1'));
    assert.strictEqual(cssFor('route:b'), 'q{top:3px}');
  });

  test("an addon's class can be composed only if we build that addon too", async function (assert) {
    const files = (tool) => ({
      'lib/kit/package.json': JSON.stringify({
        name: 'kit',
        keywords: ['ember-addon'],
        dependencies: { [tool]: '*' },
      }),
      'lib/kit/app/utils/a.js': '',
      'lib/kit/addon/styles/base.css': '@value gap: 1px; .base { top: 0 }',
      [X]: '<p local-class="a"></p>',
      [X_CSS]: `@value gap from 'kit/styles/base';\n.a { composes: base from 'kit/styles/base'; left: gap }`,
    });
    const { root, css, read } = await build(files('ember-stylegraph'), optionsWith());
    const [name] = /_base_\w+/.exec(read(X));
    assert.false(css.includes('top'));
    assert.strictEqual((await build(`${root}/lib/kit`, optionsWith())).css, `.${name}{top:0}`);
    assertProblem(
      assert,
      await problemsOf(files('ember-css-modules')),
      /x.css:2:6 .*kit is not built with/,
    );
  });
});

suite('Sass in CSS Modules', function () {
  test('runs once, on the joined modules', async function (assert) {
    const { css } = await preprocessed(
      {
        'app/components/x.hbs': '<p local-class="a"></p>',
        'app/components/x.scss': '.a { @extend %late; order: $n; @include icon }',
        'app/styles/settings.scss': '$n: 1; @mixin icon { .icon { order: 2 } }',
        'app/styles/_page.scss': '.page { order: 3 }',
        'app/styles/app.scss': `@import 'page'; %late { order: 4 } .n-#{$n} { order: 5 }`,
      },
      { headerModules: ['app/styles/settings'] },
    );
    const rules = ['._a', '._a ._icon', '._page', '.page', '._a', '._n-1'];
    const values = [1, 2, 3, 3, 4, 5];
    assert.strictEqual(css, rules.map((one, i) => `${one} { order: ${values[i]} }`).join(' '));
  });

  test('an error points at the module', async function (assert) {
    const files = {
      'app/styles/a.scss': '.a {\n  top: 0;\n}',
      'app/styles/b.scss': '\n.b { top: $none }',
    };
    await assert.rejects(
      preprocessed(files, { extension: 'scss' }),
      /b\.scss:2:\d+.*Undefined variable/,
    );
  });

  test('runs first on a module that a bundler would build, and imports give the order', async function (assert) {
    const { css } = await preprocessed({
      'app/components/x.gjs': `import z from './z.module.scss'; import a from './a.module.css';
        <template><p class="{{z.z-in}} {{a.a}}"></p></template>`,
      'app/components/z.module.scss': '.z { &-in { order: 1 } }',
      'app/components/a.module.css': '.a { order: 2 }',
      'app/components/unused.module.css': 'p { order: 3 }',
    });
    assert.strictEqual(css, '._z-in { order: 1 } ._a { order: 2 }');
  });
});

suite('the option `cssModules`', function () {
  const noting = (name) => ({
    postcssPlugin: name,
    Once: (root) =>
      root.walkRules((rule) => void rule.append({ prop: `--${name}`, value: rule.selector })),
  });

  test('plugins run before scoping, after it, and on the joined CSS', async function (assert) {
    const plugins = {
      before: [noting('before')],
      after: [noting('after')],
      postprocess: [noting('last')],
    };
    const { css } = await preprocessed({ [MODULE]: '.a {}' }, { plugins });
    assert.strictEqual(css, '._a { --before: .a; --after: ._a; --last: ._a }');
  });

  test('each stage runs, also where the one before has changed nothing', async function (assert) {
    const idle = { postcssPlugin: 'idle', Once() {} };
    const plugins = { before: [idle], after: [noting('after')] };
    assert.strictEqual(
      (await preprocessed({ [MODULE]: 'p {}' }, { plugins })).css,
      'p { --after: p }',
    );
  });

  test('`generateScopedName` holds in development, with a warning', async function (assert) {
    const files = { [X]: '<p local-class="a"></p>', [X_CSS]: '.a { top: 0 }' };
    const cssModules = { generateScopedName: (name, file) => `${name}${file.replace(/\W/g, '-')}` };
    const { css, warnings } = await developed(files, cssModules);
    assert.deepEqual(
      [css, warnings[0].code],
      ['.a-app-components-x-css { top: 0 }', 'ignored-option'],
    );
    assert.false((await build(files, optionsWith(cssModules))).css.includes('-app-'));
  });

  test("is read from the host's options too", async function (assert) {
    const files = { 'app/styles/a.css': 'p { order: 2 }', 'app/styles/b.css': 'p { order: 1 }' };
    const cssModules = {
      headerModules: ['app/styles/b'],
      postcssOptions: {},
      includeExtensionInModulePath: true,
    };
    assert.strictEqual(
      orderOf(await developed(files, {}, { host: { options: { cssModules } } })),
      '12',
    );
  });

  test.each(
    'is refused',
    [
      [{ pathMapping: {} }, /`pathMapping` is not supported.*from=/],
      [
        { intermediateOutputPath: 'app/styles/_modules.scss' },
        /only where it ends in.*headerModules/,
      ],
      [{ headerModules: ['app/styles/none'] }, /no module at `app\/styles\/none`/],
      [{ extention: 'scss' }, /`extension`/],
      [{ generateScopedName: () => 1 }, /m.css:1:1 .*`generateScopedName` failed/],
    ],
    async function (assert, [cssModules, pattern]) {
      const files = { [MODULE]: '.a { top: 0 }' };
      assertProblem(assert, await problemsOf(files, cssModules, { env: 'development' }), pattern);
    },
  );
});
