'use strict';

const { module: suite, test } = require('qunit');
const { build, components } = require('../../helpers/app');

const PLAIN = ['<p class="a"></p>', '.a { top: 0 }'];
const isModule = async (x, others, options) =>
  !(await build(components({ x, ...others }), { env: 'development', ...options }))
    .template()
    .includes(' local-class=');

suite('a `local-class` that is left over', function () {
  const css = '.title { top: 0 } .body { top: 0 } .old { top: 0 }';
  const mixed = ['<p class="title body"><b local-class="old"></b></p>', css];

  test('takes no styles from a component that uses `class`', async function (assert) {
    const built = await build(components({ x: mixed, y: PLAIN }), { env: 'development' });
    assert.true(built.template().includes('class="x__title x__body"'));
    assert.false(await isModule(['<p class="title" local-class="gone"></p>', css]));
    assert.false(
      await isModule([`<p class="title" local-class="gone"></p><style scoped>${css}</style>`]),
    );
  });

  test('means nothing under another dialect', async function (assert) {
    const x = ['<p local-class="old"></p>', css];
    assert.false(await isModule(x, {}, { dialect: 'ember-scoped-css' }));
    assert.true(await isModule(x));
  });

  test('is not assumed where modules are the rule', async function (assert) {
    assert.true(await isModule(mixed));
    assert.true(await isModule(['<p class="title" local-class={{@kind}}></p>', css]));
    assert.true(await isModule(mixed, { y: PLAIN }, { dialect: 'css-modules' }));
  });
});
