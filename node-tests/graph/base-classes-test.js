'use strict';

const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');
const { built, namesIn, waitedFor } = require('./shop');

const child = (request, code = 'export default class extends Base {}') =>
  `import Base from '${request}'; ${code}`;
const route = (...given) => ({ 'app/routes/shop.js': child(...given) });

/** The ways in which a base class can bring the component `list`. */
const BODIES = {
  'an import': `import List from 'app/components/list'; export default class { view = List }`,
  'an import() in a hook': `export default class { model() { return import('app/components/list') } }`,
  'a string': `export default class { view = 'list' }`,
  'a templateName': `export default class { templateName = 'lists' }`,
  'an open lookup': 'export default class { model(x) { return lookup(`component:${x}`) } }',
};

/** Where a base class lies, and the files by which the route `shop` extends it. */
const PLACES = {
  'in routes/': ['app/routes/base.js', route('./base')],
  'in a pod': ['app/base/route.js', { 'app/shop/route.js': child('../base/route') }],
  'in utils/': ['app/utils/base.js', route('app/utils/base')],
  'outside app/': ['shared/base.js', route('../../shared/base')],
  'in a .ts file': ['app/lib/base.ts', route('../lib/base')],
  'in a .gjs file': ['app/routes/base.gjs', route('./base'), ';const A = <template></template>'],
  'as a mixin': ['app/mixins/a.js', route('../mixins/a', 'export default Route.extend(Base, {})')],
  'as a function': [
    'app/utils/a.js',
    route('../utils/a', 'export default class extends Base(R) {}'),
  ],
  'as a decorator': ['app/utils/a.js', route('../utils/a', 'export default @Base class {}')],
  'as a factory': ['app/utils/a.js', route('../utils/a', 'export default Base({})')],
  're-exported': [
    'app/utils/a.js',
    { 'app/routes/shop.js': `export { default } from '../utils/a'` },
  ],
  'behind an index': [
    'app/bases/a.js',
    {
      'app/bases/index.js': `export { default as A } from './a'`,
      'app/routes/shop.js': `import { A } from '../bases'; export default class extends A {}`,
    },
  ],
  'behind another': [
    'app/utils/a.js',
    { 'app/routes/middle.js': child('../utils/a'), ...route('./middle') },
  ],
  'behind another in utils/': [
    'app/routes/a.js',
    { 'app/utils/middle.js': child('../routes/a'), ...route('../utils/middle') },
  ],
};

suite("a route's base class", function () {
  for (const [what, body] of Object.entries(BODIES)) {
    test.each(`brings ${what}`, PLACES, async function (assert, [file, files, more = '']) {
      const lists = what === 'a templateName' && { 'app/templates/lists.hbs': '<List />' };
      const { cssFor, output } = await built({ ...files, ...lists, [file]: body + more });
      assert.true(namesIn(cssFor('route:shop')).includes('list'), 'to its route');
      assert.false(namesIn(cssFor('route:about')).includes('list'), 'and to no other');
      assert.false([...output.values()].join().includes('stylegraphWithCss'), 'with no wait');
    });

    test(`brings ${what} under module unification`, async function (assert) {
      const { cssFor } = await build(
        {
          ...components({ list: ['<p></p>', 'p { order: 0 }', 'export default class {}'] }),
          ...routes({ shop: ['', undefined, child('../../../utils/base')], about: [''] }),
          ...(what === 'a templateName' && routes({ lists: ['<List />'] })),
          'src/utils/base.js': body.replace(
            'app/components/list',
            '../ui/components/list/component',
          ),
        },
        { minChunkBytes: 0 },
      );
      assert.deepEqual(namesIn(cssFor('route:shop')), ['list']);
    });
  }

  test.each(
    "a controller's base class brings what it imports",
    ['app/controllers/base.js', 'app/utils/base.js', 'app/base/controller.ts'],
    async function (assert, file) {
      const own = child(file.replace(/\.\w+$/, ''));
      const files = { [file]: BODIES['an import'], 'app/controllers/shop.js': own };
      assert.deepEqual(await waitedFor(files), ['list']);
    },
  );

  test('so does a template tag in a base class outside app/', async function (assert) {
    const base = `import List from 'app/components/list';
      export default class { view = <template><List /></template> }`;
    assert.deepEqual(await waitedFor({ 'shared/base.gjs': base, ...route('../../shared/base') }), [
      'list',
    ]);
  });

  test('a route with a template tag waits for its own import()', async function (assert) {
    const code = `${BODIES['an import() in a hook']}; const A = <template></template>`;
    assert.deepEqual(await waitedFor({ 'app/routes/shop.gjs': code }), ['list']);
  });

  test.each(
    'whoever else uses its file gets the same',
    {
      'a service': { 'app/services/a.js': child('../utils/base', 'export default new Base()') },
      'a template tag': {
        'app/templates/about.hbs': '<Tab />',
        'app/components/tab.gjs': child('../utils/base', '<template>{{Base}}</template>'),
      },
    },
    async function (assert, files) {
      const base = { 'app/utils/base.js': BODIES['an import'], ...route('../utils/base') };
      assert.deepEqual(namesIn((await built({ ...base, ...files })).cssFor('route:about')), [
        'list',
      ]);
    },
  );

  test("a service that a route's class is made with still counts for every route", async function (assert) {
    const files = { 'app/services/a.js': BODIES['a string'], ...route('../services/a') };
    assert.deepEqual(namesIn((await built(files)).cssFor('route:about')), ['list']);
  });
});
