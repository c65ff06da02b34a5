'use strict';

const { module: suite, test } = require('qunit');
const { build, routes, single } = require('../helpers/app');
const { componentsIn, SHOP } = require('../helpers/graph');

const styled = (order, inside = '') =>
  `<template><p class="a">${inside}</p><style scoped>.a { order: ${order} }</style></template>`;
const holding = (order) =>
  `import Cart from 'app/components/cart';\nexport default class { row = ${styled(order, '<Cart />')}; }`;
const ordersFor = (built, route) =>
  (built.cssFor(`route:${route}`).match(/(?<=order:)\d+/g) ?? []).sort();
const exactly = (files, options) => build(files, { minChunkBytes: 0, prune: true, ...options });

suite("a file's role", function () {
  test.each(
    'a template-tag file that Ember looks up by itself is there on every route',
    ['services/basket.gts', 'modifiers/tip.gjs', 'basket/service.gjs', 'authenticators/token.gjs'],
    async function (assert, file) {
      const built = await exactly({ ...SHOP, [`app/${file}`]: holding(1) });
      assert.deepEqual(ordersFor(built, 'about'), ['1']);
      assert.true(componentsIn(built, 'route:about').includes('cart'));
      assert.false(built.read(`app/${file}`).includes('<style'));
    },
  );

  test('a route has its class, controller and template, each with its own styles', async function (assert) {
    const built = await exactly({
      ...SHOP,
      'app/routes/till.gts': holding(1),
      'app/controllers/till.gjs': holding(2),
      'app/templates/till.gjs': styled(3),
      'app/orders/route.gjs': holding(4),
      'app/orders/template.hbs': '<RedBanner />',
    });
    assert.deepEqual(
      ['till', 'orders', 'about'].map((route) => ordersFor(built, route)),
      [['1', '2', '3'], ['4'], []],
    );
    assert.deepEqual(componentsIn(built, 'route:orders'), ['cart', 'red-banner']);
    assert.propContains(built.manifest.entries['route:till'].modules, {
      'route:/app/routes/till': 'app/routes/till.gts',
      'controller:/app/routes/till': 'app/controllers/till.gjs',
      'template:/app/routes/till': 'app/templates/till.gjs',
    });
  });

  test("a route's only template has the route's name in its classes", async function (assert) {
    const { css } = await build({ 'app/routes/till.gts': holding(1) }, { env: 'development' });
    assert.true(css.startsWith('.till__a '), css);
  });

  test('one with no template is a script like any other', async function (assert) {
    const { read, warnings } = await build(
      {
        'app/controllers/till.gts': `import { scopedClass } from 'ember-stylegraph';\nscopedClass('a');`,
        'app/templates/till.hbs': '',
        'app/templates/till.css': '.a { top: 0 }',
      },
      { env: 'development' },
    );
    assert.deepEqual([read('app/controllers/till.gts'), warnings], [`\n'till__a';`, []]);
  });

  test.each(
    'a helper or a pod component is found by its name',
    [
      ['helpers/price-tag.gjs', '{{yield (price-tag)}}'],
      ['components/price-tag/component.gjs', '<PriceTag />'],
    ],
    async function (assert, [file, call]) {
      const built = await exactly({
        ...SHOP,
        [`app/${file}`]: holding(1),
        'app/templates/shop.hbs': call,
      });
      assert.deepEqual([ordersFor(built, 'shop'), ordersFor(built, 'about')], [['1'], []]);
    },
  );

  test('so it is in src/', async function (assert) {
    const built = await exactly({
      ...routes({ till: ['<p></p>', 'p { order: 3 }'], about: [''] }),
      'src/ui/routes/till/controller.gjs': `export default class { row = ${styled(2)}; }`,
      'src/services/basket.gjs': `export default class { row = ${styled(1)}; }`,
    });
    assert.deepEqual(
      [ordersFor(built, 'till'), ordersFor(built, 'about')],
      [['1', '2', '3'], ['1']],
    );
  });

  test('a script among the templates may be one, or only be imported', async function (assert) {
    const built = await build({
      ...SHOP,
      'app/templates/till.js': `export { default } from '../components/cart';`,
      'app/templates/format.js': 'export const money = 1;',
    });
    assert.deepEqual(Object.keys(built.manifest.entries), [
      'route:about',
      'route:shop',
      'route:till',
    ]);
    assert.deepEqual([componentsIn(built, 'route:till'), componentsIn(built)], [['cart'], []]);
  });

  test('only in src/ is a name that ends in -test a test', async function (assert) {
    const built = await exactly({
      'app/templates/shop.hbs': '<EyeTest />',
      'app/components/eye.hbs': '',
      'app/components/eye-test.gts': styled(1),
    });
    assert.deepEqual(ordersFor(built, 'shop'), ['1']);
    const beside = 'src/ui/components/x/component-test.js';
    assert.strictEqual((await build({ ...single(''), [beside]: '' })).read(beside), undefined);
  });

  test("a route's files may be spelled with _ or -", async function (assert) {
    const built = await build({
      ...SHOP,
      'app/routes/my_orders/past.js': `export default { view: 'cart' };`,
      'app/templates/my-orders/past.hbs': '<RedBanner />',
      'app/router.js': `Router.map(function () { this.route('myOrders', function () { this.route('past'); }); });`,
    });
    assert.deepEqual(componentsIn(built, 'route:myOrders.past'), ['cart', 'red-banner']);
  });

  test.each(
    'a route brings the template that it borrows',
    [
      `get templateName() { return this.isNew ? 'order_form' : 'about'; }`,
      `activate() { this.templateName = 'order-form'; }`,
      `activate() { set(this, 'templateName', 'orderForm'); }`,
      `activate() { const name = 'order-form'; this.templateName = name; }`,
      'activate() { this.templateName = `${this.kind}-form`; }',
    ],
    async function (assert, member) {
      const built = await build({
        ...SHOP,
        'app/routes/shop.js': `export default class { ${member} }`,
        'app/templates/order-form.hbs': '<Cart />',
        'app/templates/sale.hbs': '<RedBanner />',
      });
      assert.deepEqual(componentsIn(built), ['cart']);
    },
  );
});
