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
  → component:avatar, mentioned by a string in src/ui/components/card/template.hbs
`,
    );
    assert.strictEqual((await this.graph('--why', 'spare')).stdout, 'No entry reaches `spare`.\n');
    const { status, stderr } = await this.graph('--why', 'avatr');
    assert.deepEqual([status, stderr.includes('Did you mean `avatar`?')], [2, true]);
  });

  test('--why with no name says what is in every first visit, the largest cause first', async function (assert) {
    const sized = (bytes) => ['<p></p>', `p { --x: ${'x'.repeat(bytes)} }`];
    const root = writeApp({
      ...components({ menu: ['<Icon />'], icon: sized(900), toast: sized(600), tiny: sized(100) }),
      ...routes({
        application: ['<Menu />'],
        a: ['<Tiny />', `:global(.dark) { --y: ${'y'.repeat(300)} }`],
        b: [''],
      }),
      'src/services/toasts.js': `export default 'toast';`,
    });
    const causes = JSON.parse((await stylegraph(root, ['graph', '--why', '--json'])).stdout);
    const expected = [
      /application.template.hbs calls `component:menu`/,
      /string in src.services.toasts.js mentions `component:toast`/,
      /routes.a.stylesheet.css has .* any page/,
      /Only some routes need.* one file, since/,
    ];
    assert.deepEqual(
      causes.map(({ cause }, i) => expected[i].test(cause) || cause),
      [true, true, true, true],
    );
    assert.deepEqual(
      causes.map(({ bytes }) => Math.floor(bytes / 100)),
      [9, 6, 3, 1],
    );
    const { stdout } = await stylegraph(root, ['graph', '--why']);
    assert.true(
      stdout.includes(`${causes[0].bytes} bytes: ${causes[0].cause}\n  Fix: If only`),
      stdout,
    );
  });
});
