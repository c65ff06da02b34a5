'use strict';

const { module: suite, test } = require('qunit');
const { build } = require('../helpers/app');
const { componentsIn, SHOP } = require('../helpers/graph');

const reachedWith = async (template, files) =>
  componentsIn(await build({ ...SHOP, 'app/templates/shop.hbs': template, ...files }));

suite("what Ember's resolver finds under another name", function () {
  test('a template or script whose file has underscores', async function (assert) {
    const card = { 'app/templates/components/plan_card.hbs': '<RedBanner />' };
    const cases = [
      ['<PlanCard />', { ...card, 'app/components/plan-card.js': 'export default 1' }],
      ['{{plan-card}}', card],
      [
        '{{component "my-shop/plan-card"}}',
        { 'app/components/my_shop/plan_card.hbs': '<RedBanner />' },
      ],
    ];
    for (const [call, files] of cases)
      assert.true((await reachedWith(call, files)).includes('red-banner'), call);
    assert.deepEqual(await reachedWith('<PlanList />', card), []);
  });

  test('the template that `layoutName` names', async function (assert) {
    const files = {
      'app/templates/layouts/wide.hbs': '<RedBanner />',
      'app/components/page-frame.js': `export default Component.extend({ layoutName: null, title: 'layouts/wide' })`,
      'app/components/wide-frame.js': `export default Component.extend({ layoutName: 'layouts/wide' })`,
    };
    const calls = [
      '<PageFrame @layoutName="layouts/wide" />',
      '{{#page-frame layoutName=(if this.a "layouts/wide" "b")}}{{/page-frame}}',
      '<WideFrame />',
    ];
    for (const call of calls)
      assert.true((await reachedWith(call, files)).includes('red-banner'), call);
    assert.deepEqual(await reachedWith('<PageFrame @title="layouts/wide" />', files), [
      'page-frame',
    ]);
  });
});
