'use strict';

const { module: suite, test } = require('qunit');
const { build } = require('../../helpers/app');
const { assertProblem, developed, optionsWith, problemsOf, X, X_CSS } = require('./helpers');

const STYLES = {
  [X_CSS]: '.a { top: 0 } .b { composes: a } .size-s { top: 1px }',
  'app/styles/type.css': `@value gap: 6px; .is-big { top: 2px } #top { top: 3px } @keyframes spin { to { top: 0 } }
    :export { brand: red }`,
};
const SCRIPT = 'app/utils/y.js';
const HELPER = 'app/helpers/stylegraph-local-class.js';
const errorsOf = async (...given) =>
  (await problemsOf(...given)).filter((one) => !one.includes('unused-rule'));

suite('`local-class`', function () {
  test.each(
    'becomes classes',
    [
      [`<p class="g" local-class="b"></p>`, `<p class="g _b _a"></p>`],
      [`<Y local-class="a {{if @on 'size-s'}}" />`, `<Y class="_a {{if @on '_size-s'}}" />`],
      [`{{svg-icon local-class="a"}}`, `{{svg-icon class="_a"}}`],
      [
        `{{yield (component "y" class=@c local-class="a")}}`,
        `{{yield (component "y" class=(concat @c " " "_a"))}}`,
      ],
      [`<Y @c={{local-class "a"}} />`, `<Y @c={{concat "_a"}} />`],
      [`{{local-class "is-big" from="app/styles/type"}}`, `{{concat "_is-big"}}`],
      [
        `<p local-class="size-{{@s}}"></p>`,
        `<p class="{{stylegraph-local-class (concat "size-" @s) "size-s" "_size-s"}}"></p>`,
      ],
    ],
    async function (assert, [written, expected]) {
      const { read } = await developed({ ...STYLES, [X]: written });
      assert.strictEqual(read(X), expected);
      assert.strictEqual(read(HELPER) !== undefined, expected.includes('stylegraph'), 'the helper');
    },
  );

  test("a `@value`'s text can't break the table", async function (assert) {
    const { read } = await developed({ [X]: '{{local-class @c}}', [X_CSS]: '@value quote: "}}";' });
    assert.strictEqual(read(X), '{{concat (stylegraph-local-class @c "quote" "")}}');
  });

  test('an unknown word draws a warning, or passes through with `keepUnknown`', async function (assert) {
    const files = { [X]: '<p local-class="wide other"></p>', [X_CSS]: '.wide { top: 0 }' };
    assertProblem(assert, await problemsOf(files), /x.hbs:1:22 unknown-class: .* no class `other`/);
    assertProblem(
      assert,
      await problemsOf({ [X]: '<p local-class="a"></p>' }),
      /unknown-class: This template has no module/,
    );
    const { read, warnings } = await developed(files, { keepUnknown: true });
    assert.deepEqual([read(X), warnings], ['<p class="_wide other"></p>', []]);
  });

  test.each(
    'is refused',
    [
      ['{{local-class "a" from=this.styles}}', /1:3 invalid-module: `from=` must be a literal/],
      ['{{local-class "a" from="./none"}}', /1:3 invalid-module: There is no module/],
      [
        '<p local-class={{local-class "a"}}></p>',
        /1:18 invalid-module: .* inside the value of another/,
      ],
      [
        '<p local-class="a"></p><style scoped>p {}</style>',
        /invalid-module: .*both `<style scoped>`/,
      ],
    ],
    async function (assert, [written, pattern]) {
      assertProblem(assert, await errorsOf({ ...STYLES, [X]: written }), pattern);
    },
  );

  test('is refused where no module can be found for it', async function (assert) {
    const inline = { [SCRIPT]: '\nexport default hbs`<p local-class="a"></p>`;' };
    assertProblem(assert, await problemsOf(inline), /y.js:2:\d+ invalid-module: .*file of its own/);
  });

  test("a v2 addon's .hbs file can't look words up", async function (assert) {
    const files = {
      'src/components/x.hbs': '<p local-class={{@c}}></p>',
      'src/components/x.css': '.a {}',
    };
    const host = { library: 'kit', sourceDir: 'src' };
    assertProblem(
      assert,
      await problemsOf(files, {}, { host }),
      /x.hbs:1:4 invalid-module: .*to \.gjs or \.gts/,
    );
  });
});

suite('a script that imports a module', function () {
  const rewritten = async (code, cssModules) =>
    (await developed({ ...STYLES, [SCRIPT]: code }, cssModules)).read(SCRIPT);

  test.each(
    'gets the entries that it may read',
    [
      [
        `import s from '../components/x.css'; f(s.b, s.none);`,
        `const s = { "b": "_b _a", }; f(s.b, s.none);`,
      ],
      [
        `import * as s from 'app/styles/type'; f(s['is-big']);`,
        `const s = { "is-big": "_is-big", }; f(s['is-big']);`,
      ],
      [`import { gap, brand as c } from 'app/styles/type';`, `const gap = "6px";const c = "red";`],
      [
        `import s from 'app/styles/type'; f(s.top, s.spin);`,
        `const s = { "top": "_top", "spin": "_spin", }; f(s.top, s.spin);`,
      ],
      [
        `export { default } from '../components/x.css';`,
        `export default { "a": "_a", "b": "_b _a", "size-s": "_size-s", };`,
      ],
    ],
    async function (assert, [written, expected]) {
      assert.strictEqual(await rewritten(written), expected);
    },
  );

  test('gets the whole table for a computed key, and camel case if asked', async function (assert) {
    const code = await rewritten(`import s from '../components/x.css'; f(s[key]);`, {
      localsConvention: 'camelCaseOnly',
    });
    assert.strictEqual(
      code,
      `const s = { "a": "_a", "b": "_b _a", "sizeS": "_size-s", }; f(s[key]);`,
    );
  });

  test('gets it in production whatever it calls it, and whichever dialect has the script', async function (assert) {
    const { read, css } = await build(
      {
        'app/components/look.css': '.a { order: 1 }',
        'app/components/y.hbs': '<p class={{this.c}}></p><style scoped>p { top: 0 }</style>',
        'app/components/y.js': `import look from './look'; export default class { c = look.a }`,
      },
      optionsWith(),
    );
    const [, name] = /const look = \{ "a": "(\S+)"/.exec(read('app/components/y.js'));
    assert.true(css.includes(`.${name}{order:1}`), css);
  });

  test('development has the tables as scripts, for tests', async function (assert) {
    const { read } = await developed({ ...STYLES, [X]: '' });
    assert.true(read('app/styles/type.js').includes('"is-big": "_is-big"'));
    assert.true(read(`${X_CSS}.js`).includes('"b": "_b _a"'));
    assert.strictEqual(read('app/components/x.js'), undefined);
  });

  test.each(
    'is refused',
    [
      [
        `const s = await import('app/styles/type');`,
        /1:17 invalid-module: .*can't be imported in this way/,
      ],
      [
        `export { gap } from 'app/styles/type';`,
        /1:1 invalid-module: .*can't be imported in this way/,
      ],
      [
        `import { localClass } from 'ember-css-modules/helpers/local-class';`,
        /`localClass` of .* is not supported/,
      ],
      [
        `export default class extends A { @localClassName on = true; }`,
        /1:34 invalid-module: `localClassName` is/,
      ],
      [
        `export default A.extend({ localClassNames: names });`,
        /1:27 invalid-module: .*literal names/,
      ],
      [
        `export default A.extend({ localClassNameBindings: ['kind'] });`,
        /can't tell whether `kind`/,
      ],
    ],
    async function (assert, [written, pattern]) {
      assertProblem(assert, await errorsOf({ ...STYLES, 'app/components/x.js': written }), pattern);
    },
  );
});
