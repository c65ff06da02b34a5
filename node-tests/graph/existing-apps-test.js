'use strict';

const { module: suite, test } = require('qunit');
const { build, check, single } = require('../helpers/app');
const { componentsIn, SHOP } = require('../helpers/graph');

suite("a template that doesn't parse", function () {
  test.each(
    'is passed on if it has no styles, and keeps all that it might call',
    [
      ['old.hbs', '<b><i>{{red-banner}}</b></i><Pay::Gift />'],
      [
        'old.gjs',
        `import A from './red-banner'; import B from './pay/gift';\n<template><b><A /><B /></template>`,
      ],
      [
        'old.gjs',
        `import A from './red-banner'; import('./pay/gift') |> %;\n<template></template>`,
      ],
    ],
    async function (assert, [name, text]) {
      const file = `app/components/${name}`;
      const built = await build(
        { ...SHOP, 'app/templates/shop.hbs': '<Old />', [file]: text },
        { prune: true },
      );
      assert.strictEqual(built.read(file), text);
      assert.deepEqual(componentsIn(built), ['old', 'pay/gift', 'red-banner']);
      assert.deepEqual(
        built.warnings.map(({ code }) => code),
        ['unread-template'],
      );
    },
  );

  test('may render any component, and have any of its words as a class', async function (assert) {
    const { manifest, css } = await build(
      {
        ...SHOP,
        'app/templates/shop.hbs': '<b class="a">{{component this.view}}',
        'app/components/red-banner.hbs': '<p class="text"></p>',
        'app/components/red-banner.css': '.text { top: 0 }',
      },
      { prune: true },
    );
    assert.strictEqual(manifest.pruned, undefined);
    assert.true(/^\.(?!a\b)\w+\{top:0\}$/.test(css), css);
  });

  test('is an error if it has styles', async function (assert) {
    const codeOf = async (files) => (await check(files)).records.map(({ code }) => code);
    assert.deepEqual(await codeOf(single('<b>', 'b { top: 0 }')), ['template-syntax']);
    assert.deepEqual(await codeOf(single('<b><style scoped>b { top: 0 }</style>')), [
      'template-syntax',
    ]);
  });
});

suite('a stylesheet beside a template', function () {
  const TEMPLATE = '<p class="tag"></p>';
  const tag = (ending) => ({
    'app/components/shop/tag.hbs': TEMPLATE,
    [`app/components/shop/tag.${ending}`]: '.tag b { top: 0 }',
  });

  test.each(
    'stays global if global CSS imports it',
    {
      'by url()': [
        'css',
        { 'app/styles/app.css': '@import url(../components/shop/tag.css) print;' },
      ],
      'through another': [
        'css',
        {
          'app/styles/app.css': '@import "../components/all.css";',
          'app/components/all.css': '@import "shop/tag";',
        },
      ],
      'by an alias': [
        'css',
        {
          'package.json': '{ "name": "app", "imports": { "#shop/*": "./app/components/shop/*" } }',
          'app/styles/app.css': '@import "#shop/tag.css";',
        },
      ],
      'by @use and @forward': [
        'scss',
        {
          'app/styles/app.scss': '@use "parts" as *;',
          'app/styles/parts/_index.scss': '@forward "../../components/shop/tag";',
        },
      ],
      'in the indented syntax': [
        'scss',
        { 'app/styles/app.sass': '@use "../components/shop/tag"\n' },
      ],
      'by a glob': ['scss', { 'app/styles/app.scss': '@use "../components/**/*";' }],
    },
    async function (assert, [ending, files]) {
      const { read, css, warnings } = await build({ ...tag(ending), ...files });
      assert.deepEqual([read('app/components/shop/tag.hbs'), css, warnings], [TEMPLATE, '', []]);
    },
  );

  test("the host's load paths count, and so does src/", async function (assert) {
    const host = { cssPipeline: { languages: { scss: { loadPaths: ['app/components'] } } } };
    const files = { ...tag('css'), 'app/styles/app.css': '@import "shop/tag";' };
    assert.deepEqual((await build(files, { host })).warnings, []);
    const unified = {
      ...single(TEMPLATE, '.tag { top: 0 }'),
      'src/ui/styles/app.css': '@import "../components/x/stylesheet.css";',
    };
    assert.strictEqual((await build(unified)).template(), TEMPLATE);
  });

  test('is still scoped if only a comment or other scoped CSS imports it', async function (assert) {
    const { read } = await build({
      ...tag('css'),
      'app/components/shop/tag.css': '.tag { top: 0 }',
      'app/styles/app.css': '/* @import "../components/shop/tag.css"; */',
      'app/components/list.hbs': TEMPLATE,
      'app/components/list.css': '@import "./common.css";',
      'app/components/common.css': '@import "./shop/tag.css";',
    });
    assert.notStrictEqual(read('app/components/shop/tag.hbs'), TEMPLATE);
  });
});

suite('a directive that nothing processed', function () {
  test.each(
    'draws a warning',
    [
      ['p {\n  @apply flex; }', '2:3'],
      ['@tailwind utilities;', '1:1'],
      ['p { @include wide { top: 0; b { top: 1px } } }', '1:5'],
      ['p { @extend %box; }', '1:5'],
      ['\n@mixin box { top: 0 }', '2:1'],
    ],
    async function (assert, [css, place]) {
      assert.deepEqual((await check(single('<p><b></b></p>', css))).brief, [
        `stylesheet.css:${place} unprocessed-directive`,
      ]);
    },
  );

  test("CSS's own at-rules don't, nor what Sass has processed, nor global CSS", async function (assert) {
    const { warnings } = await build({
      'app/components/a.hbs': '<p></p>',
      'app/components/a.css': `@view-transition { navigation: auto } @next-year (x) { p { top: 0 } }
        @function --half(--n) { result: 1 } @mixin --box { top: 0 } p { @apply --box; }`,
      'app/components/b.hbs': '<p></p>',
      'app/components/b.scss': '@mixin box { top: 0 } p { @include box; }',
      'app/styles/app.css': '.btn { @apply flex; }',
    });
    assert.deepEqual(warnings, []);
  });
});
