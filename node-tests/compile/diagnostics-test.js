'use strict';

const { module: suite, test } = require('qunit');
const { check, components, single } = require('../helpers/app');

suite('unused rules', function () {
  test.each(
    'a rule that can never match is warned of',
    [
      ['<p></p>', 'h1'],
      ['<p id="a"></p>', '#b'],
      ['<input type="text">', '[type=radio]'],
      ['<p class="a"></p>', 'b.a'],
      ['<p class="a"></p><p class="b"></p>', '.a.b'],
      [`<p class={{if @x 'a' 'b'}}></p>`, '.a.b'],
      ['<p class="a"></p><p class="b"></p>', '.a .b'],
      ['<div class="a"><p><b class="b"></b></p></div>', '.a > .b'],
      ['<div>{{#if @x}}<a></a>{{else}}<b></b>{{/if}}</div>', 'a + b'],
      ['<div><a></a><i></i><b></b></div>', 'a + b'],
      ['<Card class="a" />', 'a'],
      ['<LinkTo class="a" />', 'button'],
      ['<p class={{@x}}></p>', '.a'],
      ['<p></p>', ':is(.a, b)'],
      ['{{yield}}', '&'],
    ],
    async function (assert, [template, selector]) {
      assert.deepEqual((await check(single(template, `\n  ${selector} { top: 0 }`))).brief, [
        'stylesheet.css:2:3 unused-rule',
      ]);
    },
  );

  test.each(
    'a rule that might match is not',
    [
      ['<details></details>', 'details[open]'],
      ['<p ...attributes></p>', '#b'],
      ['<input type={{@x}}>', '[type=radio]'],
      ['<Y class="a" />', 'b.a'],
      ['<a></a><b></b>', 'b + a'],
      ['<div><a></a>{{@x}}<Y /><b></b></div>', 'a + b'],
      ['<div>{{#each @x}}<a></a><b></b>{{/each}}</div>', 'b + a'],
      ['<div class="a"><Y><b></b></Y></div>', '.a > b'],
      ['<Y class="a"><b></b></Y>', '.a > b'],
      ['<div class="a"></div>{{#in-element @x}}<b></b>{{/in-element}}', '.a > b'],
      ['<div class="a">{{yield}}</div><b></b>', '.a b'],
      ['<X class="a" /><p class="b" ...attributes></p>', '.a.b'],
      ['<Y @c={{scoped-class "a"}} /><p></p>', 'p .a'],
      ['<p class="a"></p>', '.a:not(.b)'],
      ['<svg><linearGradient /></svg>', 'linearGradient'],
      ['', 'body.dark, :root, ::view-transition-old(root)'],
    ],
    async function (assert, [template, selector]) {
      assert.deepEqual((await check(single(template, `${selector} { top: 0 }`))).brief, []);
    },
  );

  test('the fix fits the cause', async function (assert) {
    const { records } = await check(
      single(
        '<Y class="buton" @activeClass="current" />',
        '.button { top: 0 } .current { top: 0 }',
      ),
    );
    assert.deepEqual(
      records.map(({ fix }) => fix),
      ['Did you mean `.buton`?', "To pass it as an argument, write `(scoped-class 'current')`."],
    );
  });
});

suite('mistakes', function () {
  test.each(
    'in a template are located',
    [
      ['<p>\n  <b></p>', '2:6 template-syntax'],
      ['\n {{#if a}}{{/each}}', '2:5 template-syntax'],
      ['\n {{a "b}}', '2:5 template-syntax'],
      ['\n <p class="a></p>', '2:2 template-syntax'],
      ['\n {{scoped-class @a}}', '2:2 invalid-scoped-class'],
      ['\n {{scoped-class "a"}}', '2:4 unknown-class'],
      ['\n {{! import nothing }}', '2:13 unknown-component'],
      ['\n {{component @a}}', '2:2 dynamic-component'],
    ],
    async function (assert, [template, expected]) {
      assert.deepEqual((await check(single(template, ''))).brief, [`template.hbs:${expected}`]);
    },
  );

  test.each(
    'in a stylesheet are located',
    [
      ['p { top: 0 }\n p { top: 1px', '2:2 stylesheet-syntax'],
      ['\n top: 0;', '2:2 stylesheet-syntax'],
      ['p {\n // note\n top: 0 }', '2:2 stylesheet-syntax'],
      ['\n // note\n p { top: 0 }', '2:2 invalid-selector'],
      ['p {\n &-x { top: 0 } }', '2:2 invalid-selector'],
      ['\n > p { top: 0 }', '2:2 invalid-selector'],
      ['\n p, { top: 0 }', '2:2 invalid-selector'],
      ['\n p > { top: 0 }', '2:2 invalid-selector'],
      ['\n :global .a { top: 0 }', '2:2 invalid-selector'],
      ['\n @import "./none.css";', '2:2 invalid-import'],
      ['\n @import "./stylesheet.css";', '2:2 invalid-import'],
      ['p {\n top: url(none.png) }', '2:11 missing-asset'],
      [Buffer.from('p {\n content: "\xe9" }', 'latin1'), '2:12 unreadable-file'],
    ],
    async function (assert, [stylesheet, expected]) {
      assert.deepEqual((await check(single('<p></p>', stylesheet))).brief, [
        `stylesheet.css:${expected}`,
      ]);
    },
  );

  test('in the options are located, with the nearest name', async function (assert) {
    const { records, brief } = await check({
      ...single(''),
      'stylegraph.config.js': `module.exports = {\n  optimise: true,\n  optimize: { clustr: false },\n  entries: ['y'],\n  globalStyles: 'a.css',\n};`,
    });
    assert.deepEqual(
      brief.map((line) => line.replace('stylegraph.config.js:', '')),
      ['2:3', '3:15', '4:14', '5:3'].map((at) => `${at} invalid-option`),
    );
    assert.deepEqual(
      records.slice(0, 2).map(({ fix }) => fix),
      ['Did you mean `optimize`?', 'Did you mean `cluster`?'],
    );
  });

  test('of every kind are reported in one run', async function (assert) {
    const { brief } = await check({
      ...components({
        a: ['<p>', 'p {'],
        b: [
          '',
          '> p {} > b {}',
          `import { scopedClass } from 'ember-stylegraph';\nscopedClass(name);`,
        ],
      }),
      'package.json': '{ "name": }',
      'stylegraph.config.js': '\nthrow new Error("no");',
    });
    assert.deepEqual(
      brief.map((line) => line.split(' ')[1]),
      [
        'invalid-project',
        'stylesheet-syntax',
        'template-syntax',
        'invalid-scoped-class',
        'invalid-selector',
        'invalid-selector',
        'invalid-option',
      ],
    );
  });
});
