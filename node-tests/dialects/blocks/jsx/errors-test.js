'use strict';

const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { check, single, writeApp } = require('../../../helpers/app');
const { errorsOf, IMPORTS } = require('./helpers');

/** Each has one mistake, which starts after the `‸`. */
const MISTAKES = [
  ['f(‸tabs.tab)', /where the build can't follow/],
  ['<p className={clsx(‸tabs.tab)} />', /can't follow/],
  ['<p id={‸tabs.tab} />', /can't follow/],
  ['<p>{‸tabs}</p>', /can't follow/],
  ['<p className={‸tabs.tab ? "a" : "b"} />', /can't follow/],
  ['<p className={(a && ‸tabs.tab) || "b"} />', /can't follow/],
  ['<p className={css`${‸tabs.tab}`} />', /can't follow/],
  ['const { tab } = ‸tabs', /can't follow/],
  ['const all = { a: ‸tabs.tab }', /can't follow/],
  ['export { ‸tabs }', /can't follow/],
  ['const t = tabs; <p className={‸t.tab} />', /`t` holds styles/],
  ['const look = tabs.tab; f(‸look)', /`look` holds styles/],
  ['‸export const look = tabs.tab', /`look` holds styles/],
  ['let look = tabs.tab; ‸look = "a"', /can't be assigned again/],
  ['var look = ‸`${tabs.tab} ${look}`', /used in its own definition/],
  ['function f(‸tabs) {}', /is already the name of a block/],
  ['function f() { ‸class tabs {} }', /is already the name of a block/],
  ['const ‸tabs = 1', /already been declared/],
  ['<p className={‸tabs[name]} />', /which style/],
  ['<p className={‸tabs.tab.open} />', /neither a class nor a call/],
  ['<p className={‸tabs.tabb} />', /no class `tabb`/],
  ['<p className={`${tabs.tab} ${‸tabs.tab.opn()}`} />', /no state on .tab called `opn`/],
  ['<p className={`${tabs.tab} ${‸tabs.tab.size("m")}`} />', /no value of `size` called `m`/],
  ['<p className={`${tabs.tab} ${‸tabs.tab.size()}`} />', /needs a value/],
  ['<p className={`${tabs.tab} ${‸tabs.tab.open("a")}`} />', /on or off/],
  ['<p className={`${tabs.tab} ${tabs.tab.size(a, ‸b)}`} />', /one value at most/],
  ['<p className={`${a && tabs.tab} ${‸tabs.tab.open()}`} />', /may be on while/],
  ['<p className={‸`${tabs.tab}-wide`} />', /no other name can be built/],
  ['<p className={objstr({ [tabs.tab]: true, ‸plain: true })} />', /must be a style/],
  ['<p className={objstr({ [tabs.tab]: true, ‸...more })} />', /must be a style/],
  ['<p className={objstr({ [tabs.tab]: ‸1 })} />', /has to be a boolean/],
  ['(objstr) => <p className={objstr({ [‸tabs.tab]: true })} />', /can't follow/],
  ['<p className={‸tabs.tab.open()} />', /no-attribute-orphans/],
  [
    'const a = tabs.tab; <i class={a} />; <p class={`${a} ${‸tabs["tab-bar"]}`} />',
    /no-class-pairs/,
  ],
  ['‸import("./tabs.block.css")', /only at build time/],
  ['‸export { default } from "./tabs.block.css"', /only at build time/],
  ['import x from ‸"./none.block.css"; <p className={x.a} />', /no block at/],
  ['import { x } from ‸"./tabs.block.css"', /exports no block called `x`/],
  ['<p className={tabs} ‸)', /can't be parsed/],
];

suite('JSX: errors', function () {
  for (const [code, message] of MISTAKES) {
    test(code.replace('‸', ''), async function (assert) {
      const errors = await errorsOf({ 'src/app.jsx': IMPORTS + code.replace('‸', '') });
      assert.deepEqual(
        errors.map((error) => error.split(' ')[0]),
        [`2:${code.indexOf('‸') + 1}`],
      );
      assert.true(message.test(errors[0]), errors[0]);
    });
  }

  test('blocks that conflict on an element need a resolution, unless they exclude each other', async function (assert) {
    const errorsWith = (expression) =>
      errorsOf({
        'src/app.jsx': `${IMPORTS}import pill from './pill.block.css'; <p className={${expression}} />`,
        'src/pill.block.css': ':scope { color: green }',
      });
    assert.true((await errorsWith('`${tabs.tab} ${pill}`'))[0].includes('no-required-resolution'));
    assert.deepEqual(await errorsWith('a ? tabs.tab : pill'), []);
  });

  test('variables that double at each step are refused, and forty states are not', async function (assert) {
    const steps = Array.from({ length: 40 }, (_, i) => i);
    const doubling = steps.map((i) => `const v${i + 1} = \`\${v${i}} \${v${i}}\`;`).join('');
    const [error] = await errorsOf({ 'src/app.jsx': `${IMPORTS}const v0 = tabs; ${doubling}` });
    assert.true(error.includes('over 10000 parts'), error);
    const states = steps.map((i) => `[a.s${i}()]: p[${i}]`);
    const files = {
      'src/app.jsx': `${IMPORTS}import a from './a.block.css'; <p className={objstr({ [a]: on, ${states} })} />`,
      'src/a.block.css': steps.map((i) => `:scope[s${i}] { order: ${i} }`).join(''),
    };
    assert.deepEqual(await errorsOf(files, { env: 'production' }), []);
  });

  test('the command line refuses a JSX app, and does not pass it unread', async function (assert) {
    assert.deepEqual((await check({ 'src/app.jsx': IMPORTS })).brief, [
      'package.json:1:1 invalid-project',
    ]);
  });

  test('an Ember app loads none of the code for JSX', function (assert) {
    const root = writeApp(
      single('<p><b block:class="a"></b></p>', '.a { top: 0 }', 'export default 1;'),
    );
    const script = `
      require('ember-stylegraph');
      require('ember-stylegraph/vite')()[1].configResolved({ root: process.argv[1], css: {}, plugins: [], build: { rollupOptions: {} } });
      require('./dist/tools/cli/main').main(['build', process.argv[1], '--out', process.argv[1] + '/dist'])
        .then(() => console.log(Object.keys(require.cache).join('\\n')));`;
    const loaded = execFileSync(process.execPath, ['-e', script, root], {
      cwd: `${__dirname}/../../../..`,
      encoding: 'utf8',
    });
    assert.true(loaded.includes(path.join('blocks', 'compile')));
    assert.deepEqual(
      loaded.match(/^.*(dist.*\b(jsx|webpack|babel|bundle)\b|@babel.traverse).*$/gm),
      null,
    );
  });
});
