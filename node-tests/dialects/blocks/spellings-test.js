'use strict';

const { module: suite, test } = require('qunit');
const { build, check } = require('../../helpers/app');
const { blockApp, errorsOf, from, refuses } = require('./helpers');
const { classesOf, compile, evaluate, IMPORTS } = require('./jsx/helpers');

const classesIn = async (files) =>
  /<p class="(.*?)"/
    .exec((await build(files, { env: 'development' })).template())[1]
    .split(' ')
    .sort();

const inheriting = (attributes, own = '') =>
  blockApp(
    `<div><p ${attributes}></p></div>`,
    `@block o ${from('o')} :scope { extends: o } ${own}`,
    {
      o: '.a { top: 0 } .a[size=s] { top: 1px } .b { left: 0 }',
    },
  );

suite('what a block may say', function () {
  test('lists of names may have several groups', async function (assert) {
    const app = (list) =>
      blockApp(
        '<div><p one:class="a" two:class="b"></p></div>',
        `@block ${list} ${from('all')} @export (p as one), (q as two);`,
        {
          all: '@export p from "./p.block.css"; @export q from "./q.block.css";',
          p: '.a { top: 0 }',
          q: '.b { left: 0 }',
        },
      );
    assert.deepEqual(await classesIn(app('(p), all, (q)')), ['p__a', 'q__b']);
    await refuses(assert, app('(p, (q)'), /can't be read/);
  });

  test('an inherited style may be named through the base, the child or both', async function (assert) {
    assert.deepEqual(await classesIn(inheriting('block:class="a" o:size="s"')), [
      'o__a',
      'o__a--size-s',
    ]);
    assert.deepEqual(await classesIn(inheriting('block:class="a" o:class="a"')), ['o__a']);
    assert.deepEqual(
      await classesIn(inheriting('block:class="a" o:class="a" o:size="s"', '.a { order: 1 }')),
      ['o__a', 'o__a--size-s', 'x__a'],
    );
    await refuses(assert, inheriting('block:class="a" o:class="b"'), /no-class-pairs/);
    await refuses(assert, inheriting('block:class="a" o:on', '.a[on] { top: 0 }'), /no state/);
  });

  test("a literal in JSX names a state's value, or turns it on or off", async function (assert) {
    const calls = {
      'flag(true)': 'flag-true',
      'flag(false)': 'flag-false',
      'level(0)': 'level-0',
      'open(true)': 'open',
      'open(1)': 'open',
      'open("")': 'open',
      'open(false)': '',
      'open(0)': '',
    };
    const elements = Object.keys(calls).map(
      (call) => `<p className={objstr({ [tabs.a]: true, [tabs.a.${call}]: true })} />`,
    );
    const { code } = await compile({
      'src/app.jsx': `${IMPORTS}export default [${elements}];`,
      'src/tabs.block.css': '.a[open], .a[flag=true], .a[flag=false], .a[level="0"], .a { top: 0 }',
    });
    assert.deepEqual(
      evaluate(code).default.map((one) => classesOf(one).replace(/^tabs__a( tabs__a--)?/, '')),
      Object.values(calls),
    );
  });

  test('Sass and Less that nothing has processed are located errors', async function (assert) {
    for (const css of [
      '.a {\n top: calc(1px + $gap) }',
      '.a {\n top: theme.$gap }',
      '.a {\n top: @gap }',
      '.a {\n $gap: 1px }',
      '.a {\n @include lift; }',
      '@media (width > $wide) {\n .a { top: 0 } }',
      '\n%quiet { top: 0 }',
    ]) {
      const [first] = (await check(blockApp('<p></p>', css))).records;
      assert.propContains(first, { line: 2, code: 'invalid-block' }, css);
      assert.true(first.fix.includes('.scss'));
    }
    const plain = '.a { content: "$5 @b #{c}"; background: url(/a@2x.png); --sign: $a }';
    assert.deepEqual(await errorsOf(blockApp('<p></p>', plain)), []);
  });
});
