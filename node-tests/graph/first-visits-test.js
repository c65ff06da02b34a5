'use strict';

const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');
const { built, controller, namesIn, OTHERS, service, shop, waitedFor } = require('./shop');

suite('what a first visit waits for', function () {
  test.each(
    'a string',
    {
      'a full name': [service(`export default ['posts/form', 'list']`), ['list', 'posts/form']],
      'the end of a name': [service(`export default ['form', 'chart']`), []],
      'a folder': [service('export default (kind) => `widgets/${kind}`'), ['widgets/chart']],
      'a lookup': [service('export default (x) => `component:${x}-card`'), ['post-card']],
      'a start that reaches nothing': [service('export default (id) => `post-${id}`'), []],
      'a start that may reach {{component}}': [
        { ...service('export default (x) => `post-${x}`'), ...shop('{{component @x}}'), ...OTHERS },
        ['post-card'],
      ],
      'a start that may reach an unknown callee': [
        {
          ...controller('export default (x) => `post-${x}`'),
          ...shop('<Grid @cell={{this.x}} />'),
        },
        ['post-card'],
      ],
      'an end that is given to an unknown callee': [shop('<Grid @cell="form" />'), ['posts/form']],
      'an end that is given to a known one': [shop('<List @kind="form" />'), ['list']],
      'an end that is compared': [shop(`{{if (eq @kind 'form') 'a'}}`), []],
      'in a test': [
        { 'app/list/component-test.js': `import { module } from 'qunit'; module('list');` },
        [],
      ],
    },
    async (assert, [files, expected]) => assert.deepEqual(await waitedFor(files), expected),
  );

  test('an end counts where local lookup finds it', async function (assert) {
    const { cssFor } = await build(
      {
        ...routes({ a: ['<Tabs />'], b: ['{{tabs/form}}'] }),
        ...components({
          tabs: ['{{component this.tab}}', undefined, `export default { tab: 'form' }`],
          'tabs/form': ['<p></p>', 'p { order: 7 }'],
        }),
      },
      { minChunkBytes: 0 },
    );
    assert.true(cssFor('route:a').includes('order:7'));
  });

  test('a request that fits many files is taken for a package', async function (assert) {
    const pods = Object.fromEntries(
      ['a', 'b', 'c', 'd'].flatMap((name) => [
        [`app/${name}/component.js`, 'export default class {}'],
        [`app/${name}/template.hbs`, '<List />'],
      ]),
    );
    const code = `import { tag } from '@decorators/component'; export default tag;tag()`;
    assert.deepEqual(await waitedFor({ ...pods, ...controller(code) }), []);
  });

  test('what no visit waits for still ships, in the whole and in the module map', async function (assert) {
    const files = service(`export default ['form']`);
    const { css, manifest, read } = await built(files, { prune: true });
    assert.deepEqual(namesIn(css), ['posts/form']);
    assert.true(read('app/components/posts/form.hbs').includes('<p class'));
    assert.true(Object.keys(manifest.entries['route:shop'].modules).join().includes('posts/form'));
    assert.deepEqual(await waitedFor({ ...files, ...OTHERS }, { loadRest: false }), ['posts/form']);
  });

  const LATER = `export default { open: () => import('../components/list') }`;

  test('`import()` waits for the whole, so no visit has to', async function (assert) {
    const { cssFor, read } = await built(controller(LATER));
    assert.deepEqual(namesIn(cssFor('route:shop')), []);

    const code = read('app/controllers/shop.js').replace(/^.*?=> import/, 'return load');
    const run = (globals) =>
      new Function('load', 'globalThis', code.slice(0, -1))(async () => 'module', globals);
    assert.deepEqual(await run({ stylegraphWithCss: async (one) => [one] }), ['module']);
    assert.strictEqual(String(await run({})), 'module', 'with no loader');
  });

  test.each(
    'but a visit waits for an `import()`',
    {
      "in a route's hook": [{ 'app/routes/shop.js': LATER }],
      'in an initializer': [{ 'app/initializers/list.js': LATER }],
      'with no whole': [{ ...controller(LATER), ...OTHERS }, { loadRest: false }],
      'under FastBoot': [
        {
          ...controller(LATER),
          'package.json': '{ "name": "app", "dependencies": { "ember-cli-fastboot": "*" } }',
        },
      ],
    },
    async function (assert, [files, options]) {
      const { cssFor, output } = await built(files, options);
      assert.deepEqual(namesIn(cssFor('route:shop')), ['list']);
      assert.false([...output.values()].join().includes('stylegraphWithCss'));
    },
  );
});
