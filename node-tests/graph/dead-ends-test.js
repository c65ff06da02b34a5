'use strict';

const { module: suite, test } = require('qunit');
const { built, controller, namesIn, OTHERS, service, shop, waitedFor } = require('./shop');

const inMethod = (code) => service(`export default class { run(kind) { ${code} } }`);

suite("a string that can't get to {{component}}", function () {
  test.each(
    'holds up no visit, in a script',
    [
      `this.route('list')`,
      `this.router.transitionTo(kind ? 'list' : 'post-card')`,
      `this.get('router').replaceWith('list')`,
      `this.store?.query('list' as const, {})`,
      `this.store.findRecord(kind ?? 'post-card', 1)`,
      `return kind === 'list' || 'post-card' in this`,
      `switch (kind) { case 'list': return 1 }`,
      'this.pusher.subscribe(`widgets/${kind}`)',
      `this.bus.trigger('list'); new CustomEvent('post-card')`,
      `document.body.classList.add('a', 'list'); document.getElementById('post-card')`,
      `return this.intl.t('postCard')`,
      `return this.counts['list'] + this.get('postCard')`,
      `return kind.replace('widgets/', '')`,
      `type Kind = 'list'`,
      'const name = `widgets/${kind}`; if (name) this.pusher.unsubscribe(name)',
      `let name = 'list'; if (kind) name = 'post-card'; this.store.findAll(name)`,
      "var a = 'list'; const b = `${a}.title`; return this.intl.t(b)",
    ],
    async function (assert, code) {
      const files = { 'app/services/a.ts': `export default class { run(kind) { ${code} } }` };
      assert.deepEqual(await waitedFor(files), []);
    },
  );

  test("nor as the name of a service or model, or in one of Ember's macros", async function (assert) {
    const code = `import { inject as use } from '@ember/service';
      import { computed } from '@ember/object';
      import { hasMany } from '@ember-data/model';
      export default class {
        @use('list') a; @hasMany('post-card') b; @computed('a', 'list') get c() {}
      }`;
    assert.deepEqual(await waitedFor(service(code)), []);
  });

  test.each(
    'nor in a template',
    [
      '<LinkTo @route="list" @current-when={{if @a "post-card"}} />',
      '{{#link-to "list"}}{{/link-to}}{{link-to "Posts" "post-card"}}',
      '{{#if (eq @kind (concat "widgets/" @a))}}{{/if}}',
      '<Grid @title={{t "list"}} @onClose={{action "post-card"}} />',
      '{{#if (has-block "form")}}{{yield to="form"}}{{/if}}',
      '<Grid @title={{concat @a " form"}} @text="A list of {{@a}}" />',
      '<p title={{if @a "list"}}>{{if @a "post-card"}}</p>',
    ],
    async (assert, template) => assert.deepEqual(await waitedFor(shop(template)), []),
  );

  test.each(
    'but a script may pass one on',
    [
      `this.store.createRecord('tab', { view: 'list' })`,
      `this.router.transitionTo('tab', 'list')`,
      `this.set('view', 'list')`,
      `this.bus.trigger('open', 'list')`,
      `this.modals.trigger('list')`,
      `this.wizard.transitionTo('list')`,
      `this.transitionTo('list') } transitionTo(step) { this.step = step`,
      `return kind.replace('old', 'list')`,
      `return ['list'].includes(kind) && kind`,
      `return this.registry['component:list']`,
      `this.route('list'); return 'list'`,
      `const name = 'list'; this.store.findAll(name); this.view = name`,
      `const name = 'list'; this.store.findAll(name); return { name }`,
      `const name = 'list'; this.store.findAll(name); return () => name`,
      `let name; this.view = name = 'list'; this.store.findAll(name)`,
      `{ var name = 'list'; this.store.findAll(name) } return name`,
    ],
    async (assert, code) => assert.deepEqual(await waitedFor(inMethod(code)), ['list']),
  );

  test.each(
    'and so may an export or a template',
    [
      service(`const name = 'list'; store.findAll(name); export { name }`),
      service(`const name = 'list'; store.findAll(name); export default name`),
      service(`export const name = 'list'; store.findAll(name)`),
      service(`const t = (name) => name; export default t('list')`),
      {
        'app/templates/shop.hbs': '<Tab />',
        'app/components/tab.gjs': `import Grid from 'grid'; const name = 'list'; store.findAll(name);
          export default class { <template><Grid @cell={{name}} /></template> }`,
      },
      shop('<Grid @onOpen={{action "open" "list"}} />'),
      shop('<Grid @cell={{if (eq @a "list") "list"}} />'),
      shop('<p {{on "click" (fn this.open "list")}}></p>'),
      shop('{{#if (show "list")}}{{/if}}'),
      shop('{{yield (or @a "list")}}'),
    ],
    async (assert, files) => assert.deepEqual(await waitedFor(files), ['list']),
  );

  test('it still keeps the component, and counts with no whole', async function (assert) {
    const files = inMethod(`this.route('list')`);
    assert.deepEqual(namesIn((await built(files, { prune: true })).css), ['list']);
    assert.deepEqual(await waitedFor({ ...files, ...OTHERS }, { loadRest: false }), ['list']);
  });

  test.each(
    'nor does an import that is only a type',
    ['type A = List["x"]', 'class A extends B<List> implements List {}', 'a as typeof List'],
    async function (assert, code) {
      const files = { 'app/services/a.ts': `import List from '../components/list'; ${code}` };
      assert.deepEqual(await waitedFor(files), []);
    },
  );
});

suite('an open {{component}}', function () {
  const OPEN = '{{component this.name}}';
  const pages = (count, template) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, i) => [`app/templates/p${i}.hbs`, template(i)]),
    );
  const AT_ROOT = { 'app/templates/application.hbs': OPEN };
  const ALL = ['list', 'posts/form', 'post-card', 'widgets/chart'];

  test('the start of a name counts only for the routes that reach one', async function (assert) {
    const { cssFor } = await built({
      ...service('export default (x) => `post-${x}`'),
      ...shop(OPEN),
      'app/templates/all.hbs': Object.values(OTHERS)[0],
    });
    assert.deepEqual(namesIn(cssFor('route:shop')), ['post-card']);
    assert.deepEqual(namesIn(cssFor('route:about')), []);
  });

  test.each(
    'near the root, it brings nothing that no one mentions',
    {
      "in the application's template": AT_ROOT,
      'in a service': service('export default (owner, x) => owner.lookup(`component:${x}`)'),
      'in a component that many routes call': {
        ...pages(9, (i) => (i < 5 ? '<Frame />' : '')),
        ...shop('<Frame />'),
        'app/components/frame.hbs': OPEN,
      },
    },
    async function (assert, files) {
      const { cssFor, css, manifest } = await built(files, { prune: true });
      assert.deepEqual([namesIn(cssFor('route:shop')), namesIn(css)], [[], ALL]);
      assert.strictEqual(manifest.pruned, undefined);
    },
  );

  test.each(
    'but it brings what the route mentions',
    {
      'in full': [controller(`export default 'list'`), ['list']],
      'by its end': [controller(`export default 'form'`), ['posts/form']],
      'by its start': [controller('export default (x) => `post-${x}`'), ['post-card']],
      'in a component': [
        { ...shop('<Tab />'), 'app/components/tab.js': `export default 'chart'` },
        ['widgets/chart'],
      ],
    },
    async function (assert, [files, expected]) {
      const { cssFor } = await built({ ...AT_ROOT, ...files });
      assert.deepEqual(namesIn(cssFor('route:shop')), expected);
      assert.deepEqual(namesIn(cssFor('route:about')), []);
    },
  );

  test('a call that few routes reach brings all that nothing else does', async function (assert) {
    assert.deepEqual(await waitedFor({ ...AT_ROOT, ...shop(OPEN) }), ALL);
    const few = { ...pages(20, (i) => (i < 4 ? '<Frame />' : '')), ...shop('<Frame />') };
    assert.deepEqual(await waitedFor({ ...few, 'app/components/frame.hbs': OPEN }), ALL);
  });

  test('and so does any call, with no whole', async function (assert) {
    assert.deepEqual(await waitedFor(AT_ROOT, { loadRest: false }), ALL);
  });
});
