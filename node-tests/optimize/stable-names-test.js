'use strict';

const { module: suite, test } = require('qunit');
const { build, components } = require('../helpers/app');
const { Random } = require('../helpers/random');

const NAMES = Array.from({ length: 60 }, (_, i) => `c${i}`);

/** Each component has three classes. The first is like those of some others, and so is shared. */
function site() {
  const random = new Random(1);
  const one = (i) => [
    '<p class="a"><b class="b"></b><i class="c"></i></p>',
    `.a { display: ${random.pick(['flex', 'grid', 'block'])}; padding: ${i % 4}px }
     .b { order: ${i} } .c:hover { z-index: ${i} }`,
  ];
  return components(Object.fromEntries(NAMES.map((name, i) => [name, one(i)])));
}

async function changedBy(edit, options) {
  const [before, after] = [
    await build(site(), options),
    await build({ ...site(), ...edit }, options),
  ];
  return NAMES.filter((name) => before.template(name) !== after.template(name));
}

suite('stableNames', function () {
  const many = '<p class="a b c"></p><p class="d"></p><p class="d"></p><p class="d"></p>';
  for (const [what, edit, changed] of [
    ['a new class', { c0: [many, '.a { top: 1px } .b { top: 2px } .d { left: 0 }'] }, ['c0']],
    ['a new component', { aa: [many, '.a { top: 1px } .d { left: 0 }'] }, []],
    ['an emptied stylesheet', { c1: ['<p></p>', ''] }, ['c1']],
  ]) {
    test(`${what} changes no other template`, async function (assert) {
      assert.deepEqual(await changedBy(components(edit), { stableNames: true }), changed);
      assert.true((await changedBy(components(edit))).length > 10, 'unlike the shortest names');
    });
  }

  test('a name that global CSS or a template has is not given', async function (assert) {
    const files = components({ x: ['<p class="a"></p>', '.a { top: 0 }'] });
    const nameIn = async (more) =>
      (await build({ ...files, ...more }, { stableNames: true })).css.split('{')[0];
    const name = await nameIn({});
    assert.notStrictEqual(await nameIn({ 'src/ui/styles/app.css': `${name} { left: 0 }` }), name);
    assert.notStrictEqual(
      await nameIn(components({ y: [`<p class="${name.slice(1)}"></p>`] })),
      name,
    );
  });
});
