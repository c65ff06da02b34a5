'use strict';

const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');

const styled = (order, template = '') => [`<p></p>${template}`, `p { order: ${order} }`];

/** The folders, under src/ui, of the templates that an entry reaches. */
async function reachedBy(entry, files, options) {
  const { modules } = (await build(files, options)).manifest.entries[entry];
  return Object.values(modules).flatMap(
    (file) => /^src\/ui\/(.*)\/template\.hbs$/.exec(file)?.[1] ?? [],
  );
}

suite('what an entry reaches', function () {
  const library = components({ 'post-card': [''], 'widgets/clock': [''], other: [''] });

  test.each(
    'every form of call is an edge',
    [
      '{{post-card}}',
      '{{#post-card}}{{/post-card}}',
      '<PostCard />',
      '{{component "post-card"}}',
      '{{yield (hash card=(component (if @a "post-card")))}}',
      '{{! import post-card }}{{component @a}}',
      '<Y @name="post-card" />',
      '{{component (concat "post-" @kind)}}',
    ],
    async function (assert, template) {
      const files = { ...library, ...routes({ application: [template] }) };
      assert.deepEqual(await reachedBy('route:application', files), [
        'components/post-card',
        'routes/application',
      ]);
    },
  );

  test.each(
    'what only looks like a call is not',
    [
      '{{#each @a as |other|}}{{other}}{{/each}}',
      '<other></other>{{this.other}}',
      '<p class="other" title="other">other</p>',
      '<Y @title="An other thing"><:other /></Y>',
    ],
    async function (assert, template) {
      assert.deepEqual(
        await reachedBy('route:application', {
          ...library,
          ...routes({ application: [template] }),
        }),
        ['routes/application'],
      );
    },
  );

  test("a script's strings and imports are edges from its route, or from everywhere", async function (assert) {
    const files = {
      ...library,
      ...components({ base: ['', undefined, 'export default class {}'] }),
      ...routes({
        a: [
          '',
          undefined,
          'import "app/src/ui/components/base/component"; const name = `widgets/${kind}`;',
        ],
        b: [''],
      }),
      'src/services/modal.js': 'export default { name: "other" };',
    };
    assert.deepEqual(await reachedBy('route:a', files), [
      'components/base',
      'components/other',
      'components/widgets/clock',
      'routes/a',
    ]);
    assert.deepEqual(await reachedBy('route:b', files), ['components/other', 'routes/b']);
  });

  test('local lookup finds the nearest, and never a child route', async function (assert) {
    const files = {
      ...components({ card: [''], show: [''], list: ['<Item />'], 'list/item': [''], item: [''] }),
      ...routes({
        posts: ['<Card /><Show /><List />'],
        'posts/-components/card': [''],
        'posts/show': [''],
      }),
    };
    assert.deepEqual(await reachedBy('route:posts', files), [
      'components/list',
      'components/list/item',
      'components/show',
      'routes/posts',
      'routes/posts/-components/card',
    ]);
  });

  test('a partial is an edge', async function (assert) {
    const files = {
      ...library,
      ...routes({ a: ['{{partial "foot"}}'] }),
      'src/ui/partials/foot.hbs': '<Other />',
    };
    assert.deepEqual(await reachedBy('route:a', files), ['components/other', 'routes/a']);
  });

  test('a route comes with its parents, and their loading and error states', async function (assert) {
    const names = [
      'application',
      'error',
      'posts',
      'posts-loading',
      'posts/loading',
      'posts/index',
      'posts/show',
      'about',
      'about/error',
    ];
    const files = routes(Object.fromEntries(names.map((name) => [name, ['']])));
    assert.deepEqual(Object.keys((await build(files)).manifest.entries), [
      'route:about',
      'route:application',
      'route:posts',
      'route:posts.index',
      'route:posts.show',
    ]);
    assert.deepEqual(
      await reachedBy('route:posts.show', files),
      ['application', 'error', 'posts', 'posts-loading', 'posts/loading', 'posts/show'].map(
        (name) => `routes/${name}`,
      ),
    );
  });

  test('the router says who the parents are', async function (assert) {
    const files = {
      ...routes({ admin: [''], users: [''], 'users/index': [''] }),
      'src/router.js': `Router.map(function () {
        this.route('admin', function () { this.route('users', { resetNamespace: true }, function () {}); });
      });`,
    };
    assert.deepEqual(
      Object.keys((await build(files)).manifest.entries),
      ['admin', 'admin.index', 'application', 'index', 'users', 'users.index'].map(
        (name) => `route:${name}`,
      ),
    );
    assert.deepEqual(await reachedBy('route:users.index', files), [
      'routes/admin',
      'routes/users',
      'routes/users/index',
    ]);
  });

  test('a dynamic component keeps what nothing reaches, unless it is plainly a value', async function (assert) {
    const outcome = async (template) => {
      const { css, warnings } = await build(
        {
          ...components({
            orphan: styled(77),
            form: ['{{yield (hash input=(component "field") label=@label)}}'],
            field: [''],
          }),
          ...routes({ application: [template] }),
        },
        { prune: true },
      );
      return [css.includes('77'), warnings.length];
    };
    assert.deepEqual(await outcome('{{component this.name}}'), [true, 1]);
    assert.deepEqual(await outcome('<Form as |f|>{{component f.label}}</Form>'), [true, 1]);
    assert.deepEqual(await outcome('<Form as |f|>{{component f.input}}</Form>'), [false, 0]);
    assert.deepEqual(await outcome('{{#let (component "field") as |c|}}{{component c}}{{/let}}'), [
      false,
      0,
    ]);
    assert.deepEqual(await outcome('{{! import field }}{{component this.name}}'), [false, 0]);
  });

  test('a Glimmer.js app is entered by a component, with capitalized and nested folders', async function (assert) {
    const files = {
      ...components({ MyApp: styled(1, '<Menu />'), 'MyApp/Menu': styled(2), Spare: styled(77) }),
      'package.json': '{ "name": "app", "devDependencies": { "@glimmer/application": "*" } }',
    };
    assert.deepEqual(await reachedBy('component:MyApp', files, { entries: ['MyApp'] }), [
      'components/MyApp',
      'components/MyApp/Menu',
    ]);
    assert.false((await build(files, { entries: ['MyApp'], prune: true })).css.includes('77'));
    assert.true(
      (await build(files, { prune: true })).css.includes('77'),
      'with no entry at all, everything is kept',
    );
  });

  test("an app's own module config is followed", async function (assert) {
    const moduleConfiguration = {
      types: { template: { definitiveCollection: 'components' } },
      collections: { components: { group: 'views', types: ['template'] } },
    };
    const { manifest, css } = await build(
      {
        'config/environment.js': `module.exports = () => (${JSON.stringify({ modulePrefix: 'mine', moduleConfiguration })});`,
        'src/views/components/x/template.hbs': '<p></p>',
        'src/views/components/x/stylesheet.css': 'p { order: 1 }',
        'src/views/components/x/photo.png': '',
      },
      { entries: ['x'] },
    );
    assert.deepEqual(manifest.entries['component:x'].modules, {
      'template:/mine/components/x': 'src/views/components/x/template.hbs',
    });
    assert.strictEqual(css, '.a{order:1}');
  });

  test('sheets stand callees first, then by path, through cycles too', async function (assert) {
    const files = components({
      a: styled(1, '<D />'),
      b: styled(2),
      c: styled(3, '<D />'),
      d: styled(4, '<C />'),
    });
    assert.deepEqual((await build(files, { env: 'development' })).css.match(/(?<=order: )\d/g), [
      '3',
      '4',
      '1',
      '2',
    ]);
  });
});
