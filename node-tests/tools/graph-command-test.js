'use strict';

const { module: suite, test } = require('qunit');
const { components, routes, writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

suite('stylegraph graph', function (hooks) {
  hooks.before(function () {
    const root = writeApp({
      ...components({ card: ['<Y @icon="avatar" />'], avatar: [''], spare: ['<Avatar />'] }),
      ...routes({ posts: ['<Card />'], about: [''] }),
    });
    this.graph = (...args) => stylegraph(root, ['graph', ...args]);
  });

  test('lists what each entry reaches, and what none does', async function (assert) {
    assert.strictEqual(
      (await this.graph()).stdout,
      'route:about\n  route:about\n\nroute:posts\n  component:avatar\n  component:card\n  route:posts\n\nReached by no entry\n  component:spare\n',
    );
  });

  test('--entry picks a route, or makes an entry of a component', async function (assert) {
    const { entries } = JSON.parse(
      (await this.graph('--json', '--entry', 'about', '--entry', 'spare')).stdout,
    );
    assert.deepEqual(entries, {
      'route:about': ['route:about'],
      'component:spare': ['component:avatar', 'component:spare'],
    });
  });

  test('--dot draws the edges', async function (assert) {
    assert.true(
      (await this.graph('--dot')).stdout.includes(
        '"component:card" -> "component:avatar" [style=dashed];',
      ),
    );
  });

  test('--why shows the path', async function (assert) {
    assert.strictEqual(
      (await this.graph('--why', 'avatar')).stdout,
      `route:posts
  route:posts
  → component:card, called in src/ui/routes/posts/template.hbs
  → component:avatar, spelled by a string in src/ui/components/card/template.hbs
`,
    );
    assert.strictEqual((await this.graph('--why', 'spare')).stdout, 'No entry reaches `spare`.\n');
    const { status, stderr } = await this.graph('--why', 'avatr');
    assert.deepEqual([status, stderr.includes('Did you mean `avatar`?')], [2, true]);
  });
});
