'use strict';

const { module: suite, test } = require('qunit');
const { build, check } = require('../../helpers/app');
const { withApplication } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const DIALECT = { dialect: 'glimmer-scoped-css' };
const X = 'app/components/x.hbs';
const styled = (markup, css) => ({ [X]: `${markup}\n<style scoped>\n${css}\n</style>` });
const developed = (files) => build(withApplication(files), { env: 'development', ...DIALECT });
const briefly = (text) => text.replaceAll('data-of-x--elements', 'S').replace(/\s+/g, ' ').trim();

suite("dialect: 'glimmer-scoped-css'", function () {
  test.each(
    'marks one compound',
    [
      ['.dark .a', '.dark .a[S]'],
      ['.a:hover::after', '.a[S]:hover::after'],
      ['.a :first-child', '.a[S] :first-child'],
      [':hover', '[S]:hover'],
      ['.a :deep(.b) .c', '.a[S] .b .c'],
      [':deep(> .b)', '[S] > .b'],
      [':global(.dark) .a', '.dark'],
    ],
    async function (assert, [written, expected]) {
      const { css } = await developed(styled('<p class="a"></p>', `${written} { top: 0 }`));
      assert.strictEqual(briefly(css), `${expected} { top: 0; }`);
    },
  );

  test('marks only the tags that may match, and changes no class', async function (assert) {
    const files = styled(
      '<p class="a"></p><b class="b"></b><i class={{@c}}></i><Y />',
      '.a { top: 0 }',
    );
    const app = { ...files, 'app/components/y.hbs': '<u ...attributes></u>' };
    assert.strictEqual(
      briefly((await developed(app)).read(X)),
      '<p S class="a"></p><b class="b"></b><i S class={{@c}}></i><Y S />',
    );
    const { css, read } = await build(withApplication(app), DIALECT);
    assert.strictEqual(css, '.a[data-_a]{top:0}');
    assert.true(read(X).startsWith('<p data-_a class="a">'));
  });

  test('warns of what is lost, and of what can never match', async function (assert) {
    const rules = [
      '.a :deep(.b, .c) { top: 0 }',
      '.a :global(.b) { top: 0 }',
      ':root { top: 0 }',
      '.gone { top: 0 }',
      ':deep(.b) :deep(.c) { top: 0 }',
      '.dark .a, :global(.b), :root .a, .a :deep(.elsewhere) { top: 0 }',
    ];
    assert.deepEqual((await check(styled('<p class="a"></p>', rules.join('\n')), DIALECT)).brief, [
      'x.hbs:3:1 lost-selector',
      'x.hbs:4:1 lost-selector',
      'x.hbs:5:1 unused-rule',
      'x.hbs:6:1 unused-rule',
      'x.hbs:7:1 unused-rule',
    ]);
    for (const markup of [
      '<p class={{@c}}></p>',
      '<p ...attributes></p>',
      '<Y />',
      '<p {{m}}></p>',
    ])
      assert.deepEqual(
        (await check(styled(markup, '.gone { top: 0 }'), DIALECT)).brief,
        [],
        markup,
      );
    const { records } = await check(styled('<p></p>', ':global(p) { top: 0 }'), {
      ...DIALECT,
      noGlobal: true,
    });
    assert.true(records[0].message.includes('`noGlobal` is set'));
  });

  test('a file beside the template is not its stylesheet', async function (assert) {
    const code = `import './x.css';\n<template><p class="a"></p></template>`;
    const built = await developed({
      'app/components/x.gjs': code,
      'app/components/x.css': '.a { top: 0 }',
    });
    assert.strictEqual(built.css, '');
    assert.strictEqual(built.read('app/components/x.gjs'), code);
  });

  test('what an @import brings is not scoped', async function (assert) {
    const files = styled('<p></p>', '@import "./shared.css"; p { top: 0 }');
    const { css } = await developed({ ...files, 'app/components/shared.css': 'b { top: 1px }' });
    assert.strictEqual(briefly(css), 'b { top: 1px; } p[S] { top: 0; }');
  });

  test('keyframes are local to their own <style>', async function (assert) {
    const { css } = await developed({
      [X]: `<p></p><style scoped>@keyframes a { to { top: 0 } } p { --n: a; animation: a 1s, var(--n) }</style>
        <style scoped>p { animation-name: a }</style>`,
    });
    assert.true(css.includes('@keyframes x__a'));
    assert.true(briefly(css).includes('--n: a; animation: x__a 1s, var(--n);'));
    assert.true(css.includes('animation-name: a;'));
  });

  suite('in a browser', function (hooks) {
    setupStage(hooks);

    test.each(
      'any script may set the classes',
      ['development', 'production'],
      async function (assert, env) {
        const files = {
          ...styled('<p id="p" class="a"></p>', '.a { order: 1 } .late { order: 2 }'),
          'app/utils/late.js':
            'export default (id, name) => (document.getElementById(id).className = name);',
        };
        await this.stage.show(await build(withApplication(files), { env, ...DIALECT }));
        await this.stage.page.$eval('#p', (element) => (element.className = 'late'));
        assert.strictEqual(await this.stage.computed('#p order'), '2');
      },
    );
  });
});
