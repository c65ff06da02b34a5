'use strict';

const { module: suite, test } = require('qunit');
const { build: build } = require('../helpers/app');

/** Checks that the names that start with `yes` are kept, and those with `no` renamed. */
async function keepsNames(assert, language, text, others = {}) {
  const { css } = await build(
    {
      'app/components/x.hbs': '<p class={{@kind}}></p>',
      [`app/components/x.${language}`]: text,
      'node_modules/less/index.js': `module.exports = require(${JSON.stringify(require.resolve('less'))});`,
      ...others,
    },
    { env: 'development' },
  );
  const wrong = css.match(/x__yes[\w-]*|(?<![\w-])no\d|@dynamic/g);
  assert.true(!wrong && /yes/.test(css), `${text}\n→ ${css}`);
}

const IN_BRACES = [
  '.yes1 { top: 0; TAG &.yes2 { top: 1px } .no1 & { top: 2px } } .no2 { top: 3px }',
  'p { TAG .yes1 { top: 0; .yes2 { top: 1px } } .no1 { top: 2px } }',
  'TAG .yes { &-a { top: 0 } &-b { content: "}"; top: url(//a.test/b) } } .no1 { top: 0 }',
  'TAG .yes1, .yes2 { top: 0 } .no1 { top: 0 }',
  '.yes1 { TAG @media print { top: 0 } } .no1 { top: 0 }',
  'TAG @media print { .yes1 { top: 0 } .yes2 { top: 0 } } .no1 { top: 0 }',
  'p { TAG @keyframes yes1 { to { top: 0 } } @keyframes no1 { to { top: 0 } } }',
  'TAG .empty {} .no1 { top: 0 } TAG .yes1 { top: 0 }',
  '.no1 { TAG } .no2 { top: 0 } TAG .yes1 { top: 0 }',
];
const TAGS = ['/* @dynamic */', '// @dynamic\n', '@dynamic', '@dynamic;'];

suite('@dynamic through a preprocessor', function () {
  for (const language of ['scss', 'less']) {
    for (const tag of TAGS) {
      test(`${tag.trim()} in ${language}`, async function (assert) {
        const texts = IN_BRACES.filter((text) => tag[0] === '/' || !text.includes('TAG }'));
        for (const text of texts) await keepsNames(assert, language, text.replaceAll('TAG', tag));
      });
    }
  }

  test('before loops, conditions and mixins in Sass', async function (assert) {
    for (const text of [
      '// @dynamic\n@each $n in a, b { .yes-#{$n} { top: 0 } } .no1 { top: 0 }',
      '// @dynamic\n@if false { p { top: 0 } } @else { .yes1 { top: 0 } } .no1 { top: 0 }',
      '@mixin m($n) { .#{$n} { top: 0 } } /* @dynamic */ @include m(yes1); @include m(no1);',
      '/* @dynamic */ @mixin m { .yes1 { top: 0 } } .no1 { top: 0 } @include m;',
    ])
      await keepsNames(assert, 'scss', text);
  });

  test('a tagged Less rule is still a mixin, and a call can be tagged', async function (assert) {
    for (const text of [
      '/* @dynamic */ .yes1 { top: 0 } .no1 { .yes1(); }',
      '.m(@n) { .@{n}-a { top: 0 } .@{n}-b { top: 0 } } /* @dynamic */ .m(yes); .no1 { top: 0 }',
      '.m() { &.yes1 { top: 0 } } p { /* @dynamic */ .m(); } .no1 { top: 0 }',
      '@dynamic: 1px; .no1 { top: @dynamic; } /* @dynamic */ .yes1 { top: 0 }',
    ])
      await keepsNames(assert, 'less', text);
  });

  test('in a partial', async function (assert) {
    await keepsNames(assert, 'scss', '@use "tones"; .no1 { top: 0 }', {
      'app/styles/_tones.scss': 'p {\n  // @dynamic\n  &.yes1 { top: 0 }\n  &.no2 { top: 0 }\n}',
    });
  });

  test('in the indented syntax', async function (assert) {
    for (const tag of ['// @dynamic\n  ', '/* @dynamic */\n  ', '@dynamic\n  ', '@dynamic ']) {
      const text = `p\n  ${tag}&.yes1\n    top: 0\n\n    .yes2\n      top: 0\n  &.no1\n    top: 0\n`;
      await keepsNames(assert, 'sass', text);
    }
  });

  test('in <style scoped>', async function (assert) {
    await keepsNames(assert, 'css', '', {
      'app/components/x.hbs': `<p class={{@kind}}></p>
        <style scoped lang="less">p { .no1 { top: 0 } /* @dynamic */ &.yes1 { top: 0 } }</style>`,
    });
  });

  test('a mistake after a tag is located', async function (assert) {
    const files = {
      'app/components/x.hbs': '',
      'app/components/x.scss': '\n/* @dynamic */ .a { top: $none }',
    };
    await assert.rejects(build(files), /x\.scss:2:26: error/);
  });
});
