'use strict';

const { module: suite, test } = require('qunit');
const { parseSelectors } = require('../../dist/parse/stylesheet/parse-selector');
const { printSelectors } = require('../../dist/shared/css/print-selector');
const { check, single } = require('../helpers/app');
const { scenario } = require('../helpers/scenario');
const { setupStage } = require('../helpers/stage');

const reprinted = (list) => printSelectors(parseSelectors(list).map(({ selector }) => selector));

suite('CSS is read as a browser reads it', function (hooks) {
  setupStage(hooks);

  test('a selector means to Chromium what it did before it was printed', async function (assert) {
    const written = [
      '.a\\00003a b',
      '.a\\00003a  b',
      '.a\\00003ab',
      '.a\\3A\tb',
      '.a\\3a\r\nb',
      '.\\000031 0 > #\\000032 x',
      '.\\10FFFF x, .\\01F600 x, .\\0 x, .\\d800 x',
      '.a\\,b, .c\\\\, .d\\)',
      '.\\-, .-\\31, .\\-\\-a',
      '\\000064 iv x-\\000031  b',
      '[d\\000061 ta-a=b\\00003a c], [a="b\\\nc"], [a="\\000022 x"]',
      'a:h\\00006f ver:first\\-child::b\\65 fore',
      'a:n\\6f t(.b\\00002f c):nth-child(2\\6e  of .d\\00002e e)',
      ':is(a,)',
      ':where(, a,, b)',
      ':is(,)',
      ':is( )',
      ':IS(a, > b, c +, d > > e)',
      ':is(a, .5x, #1, 2b, .c!d, e:, [f]g, h*, ., "i")',
      ':is(a, b::before, c:after)',
      ':is(a, :not(b,), :has(> c), :not(.1))',
      ':not(:\\69 s(a,), :where(b, :is(,c)))',
      ':is([a=",)"], b\\,, )',
    ];
    const asChromium = (lists) =>
      this.stage.page.evaluate(
        (all) =>
          all.map((list) => {
            const sheet = new globalThis.CSSStyleSheet();
            sheet.replaceSync(`${list}{}`);
            return sheet.cssRules[0]?.selectorText ?? `refused: ${list}`;
          }),
        lists,
      );
    const wanted = await asChromium(written);
    assert.deepEqual(await asChromium(written.map(reprinted)), wanted);
    assert.false(wanted.join().includes('refused'));
  });

  test('only :is() and :where() forgive', async function (assert) {
    for (const list of [
      'p:not(a,)',
      'p:has(a,,b)',
      'p:nth-child(1 of a,)',
      ':is(&-a, b)',
      'a,,b',
    ]) {
      const { brief } = await check(single('<p></p>', `${list} { top: 0 }`));
      assert.deepEqual(brief, ['stylesheet.css:1:1 invalid-selector'], list);
    }
  });

  scenario(
    'what is dropped from :is() adds no specificity',
    single(
      '<p id="p" class="a b"></p>',
      ':is(.a, #p::after, #p >,) { order: 1 } .b { order: 2 } .b:not(:is(,)) { z-index: 3 }',
    ),
    { sees: { '#p order': 2, '#p z-index': 3 } },
  );

  scenario(
    'escapes in the names of at-rules and properties',
    single(
      '<p id="p" class="w-1/2 @md"></p>',
      String.raw`@\6d edia all { .w-1\00002f 2 { \6f rder: 1; z-index: 2 !\69mportant } }
       .\@md { order: 3; z-index: 4; --\61: 5px; top: var(--a) } .w-1\/2 { --a: 6px }`,
    ),
    { sees: { '#p order': 3, '#p z-index': 2, '#p top': '6px' }, isMinifiable: false },
  );

  scenario(
    'keyframes are followed however their name is spelled',
    single(
      '<p id="p" class="p"></p><p id="q" class="q"></p>',
      String.raw`@keyframes in\:out { from, to { order: 7 } }
       .p { animation: in\00003a out 100s } .q { animation: 100s \69 n\:out }`,
    ),
    { sees: { '#p order': 7, '#q order': 7 } },
  );
});
