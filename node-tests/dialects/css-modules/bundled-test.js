'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../../dist/build');
const { Files } = require('../../../dist/project/files');
const { build, builtFrom, writeApp, writeFiles } = require('../../helpers/app');
const { assertProblem, developed, optionsWith, problemsOf, X, X_CSS } = require('./helpers');

const SCRIPT = 'app/components/y.gjs';
const MODULE = 'app/components/y.module.css';

/** An app whose script reads the whole table of one module. `others` lie in app/styles. */
const appWith = (css, others = {}) => ({
  [SCRIPT]: `import s from './y.module.css'; f(s); <template></template>`,
  [MODULE]: css,
  ...Object.fromEntries(Object.entries(others).map(([file, text]) => [`app/styles/${file}`, text])),
});
const tableIn = ({ read }) =>
  JSON.parse(/const s = (\{.*\});/.exec(read(SCRIPT))[1].replace(', }', '}'));
const underVite = (modules, more) => ({ host: { options: { css: { modules, ...more } } } });

suite('what an `x.module.css` imports', function () {
  const idle = { postcssPlugin: 'idle', Once() {} };

  test.each(
    'is local and exported, and comes once',
    { 'by itself': {}, 'with PostCSS plugins': { preprocessors: { css: [idle] } } },
    async function (assert, more) {
      const files = appWith(
        `@import '../styles/a.css'; @import url(../styles/b.scss) print; @import '../styles/base.css';
        .own { composes: a; order: level }`,
        {
          'base.css': `@import 'a.css'; @value level: 4; .base { order: 1 }`,
          'a.css': `@import 'base.css'; .a { order: 2 }`,
          'b.scss': '.b { &-in { order: 3 } }',
        },
      );
      const built = await developed(files, {}, more);
      assert.strictEqual(
        built.css,
        '._base { order: 1 } ._a { order: 2 } @media print { ._b-in { order: 3 } } ._own { order: 4 }',
      );
      assert.deepEqual(tableIn(built), {
        level: '4',
        base: '_base',
        a: '_a',
        'b-in': '_b-in',
        own: '_own _a',
      });
    },
  );

  test('or composes has its `url()`s found from where they are written', async function (assert) {
    const rule = '.a { background: url(i.svg) }';
    const { output } = await build(
      appWith(
        `@import '../styles/a/i.css'; @import '../styles/b/i.css';
        .c { composes: a from '../styles/c/i.css' }`,
        Object.fromEntries(
          ['a', 'b', 'c'].flatMap((name) => [
            [`${name}/i.css`, rule],
            [`${name}/i.svg`, name],
          ]),
        ),
      ),
      { env: 'development', ...optionsWith() },
    );
    const assets = [...output].filter(([file]) => file.endsWith('.svg'));
    assert.deepEqual(assets.map(([, content]) => String(content)).sort(), ['a', 'b', 'c']);
  });

  test('is followed when it is added, and when it changes', async function (assert) {
    const root = writeApp(appWith(`@import '../styles/a.css';`));
    const pipeline = new Pipeline('development', optionsWith());
    await assert.rejects(pipeline.compile(new Files(root)), /no stylesheet at/);
    for (const name of ['first', 'second']) {
      writeFiles(root, { 'app/styles/a.css': `.${name} { top: 0 }` });
      const built = builtFrom(root, await pipeline.compile(new Files(root)));
      assert.deepEqual(Object.keys(tableIn(built)), [name]);
    }
  });

  test.each(
    'has its mistakes reported where they are',
    [
      ['\n\n.b :global.c { top: 0 }', '', /^a.css:3:1 .*needs a space/],
      ['\n.a { top: 0 } .b > { top: 0 }', '', /^a.css:2:15 .*incomplete/],
      ['.a {\n  top: 0;\n}', '.b { composes: c }', /^y.module.css:2:6 .*no class `c`/],
      [`\n@import './none.css';`, '', /^a.css:2:1 .*no stylesheet at/],
    ],
    async function (assert, [imported, own, pattern]) {
      const files = appWith(`@import '../styles/a.css';\n${own}`, { 'a.css': imported });
      assertProblem(assert, await problemsOf(files), pattern);
    },
  );
});

suite("Vite's `css.modules`", function () {
  const MIXED = '.a :local(.b) { top: 0 }';

  test.each(
    'holds in its config and under `cssModules`',
    [
      [{ scopeBehaviour: 'global' }, { b: '_b' }],
      [{ globalModulePaths: [/\/components\/y\./] }, { b: '_b' }],
      [{ globalModulePaths: [/legacy/] }, { a: '_a', b: '_b' }],
      [
        { scopeBehaviour: 'global', exportGlobals: true },
        { a: 'a', b: '_b' },
      ],
      [{ localsConvention: (name) => [name.toUpperCase()] }, { A: '_a', B: '_b' }],
    ],
    async function (assert, [modules, table]) {
      assert.deepEqual(tableIn(await developed(appWith(MIXED), {}, underVite(modules))), table);
      assert.deepEqual(tableIn(await developed(appWith(MIXED), modules)), table);
    },
  );

  test('is read from the config file where Vite is not running', async function (assert) {
    const root = writeApp({
      ...appWith(MIXED),
      'vite.config.mjs': `export default { css: { modules: { scopeBehaviour: 'global' } } };`,
    });
    fs.mkdirSync(path.join(root, 'node_modules'));
    const vite = path.dirname(require.resolve('vite/package.json'));
    fs.symlinkSync(vite, path.join(root, 'node_modules/vite'), 'junction');
    assert.strictEqual((await developed(root)).css, '.a ._b { top: 0 }');
  });

  test('leaves alone the modules that Vite would not build so', async function (assert) {
    const global = { scopeBehaviour: 'global' };
    const files = { ...appWith(MIXED), [X]: '<p local-class="c"></p>', [X_CSS]: '.c { top: 0 }' };
    const cssWith = async (more) => (await developed(files, {}, underVite(global, more))).css;
    assert.strictEqual(await cssWith(), '._c { top: 0 } .a ._b { top: 0 }');
    assert.strictEqual(
      await cssWith({ transformer: 'lightningcss' }),
      '._c { top: 0 } ._a ._b { top: 0 }',
    );
  });

  test("css-loader's `mode` may choose by file, and a global module can be composed", async function (assert) {
    const files = appWith(`.a { composes: old from '../styles/old.module.css' }`, {
      'old.module.css': '.old { top: 0 }',
    });
    const mode = (file) => (file.endsWith('old.module.css') ? 'global' : 'local');
    const built = await developed(files, { mode });
    assert.deepEqual([built.css, tableIn(built)], ['.old { top: 0 }', { a: '_a old' }]);
  });

  test.each(
    '`localsConvention` gives the keys that Vite does',
    [
      ['camelCaseOnly', 'Card__title--2xl', ['cardTitle2Xl']],
      ['camelCaseOnly', 'HTMLBox', ['htmlBox']],
      ['camelCase', 'süße-zeit', ['süße-zeit', 'susseZeit']],
      ['dashesOnly', 'Card__title--big', ['Card__titleBig']],
      ['all', 'a_b-c', ['a_b-c', 'aBC', 'a_bC']],
    ],
    async function (assert, [localsConvention, name, keys]) {
      const built = await developed(appWith(`.${name} { top: 0 }`), { localsConvention });
      assert.deepEqual(Object.keys(tableIn(built)), keys);
    },
  );

  test.each(
    'is refused',
    [
      [{ scopeBehaviour: 'globl' }, /`scopeBehaviour` must be local, global or pure/],
      [{ globalModulePaths: ['('] }, /must be a list of regular expressions/],
      [{ mode: () => 'all' }, /y.module.css:1:1 .*`mode` failed/],
      [{ localsConvention() {} }, /y.module.css:1:1 .*`localsConvention` failed/],
    ],
    async function (assert, [cssModules, pattern]) {
      assertProblem(assert, await problemsOf(appWith(MIXED), cssModules), pattern);
    },
  );
});
