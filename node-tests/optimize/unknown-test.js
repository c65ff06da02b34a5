'use strict';

// CSS that the cascade model doesn't know. hosts/apps/firefox-test.js runs this in Firefox too.

const { module: suite, test } = require('qunit');
const { blockApp, from } = require('../dialects/blocks/helpers');
const { build, single } = require('../helpers/app');
const { inFutureBrowser } = require('../helpers/future-css');
const { withApplication } = require('../helpers/scenario');
const { BROWSER, setupStage } = require('../helpers/stage');

const GLOBAL = 'src/ui/styles/app.css';
const TEMPLATE = '<div class="box"><p id="t" class="a b c">Text</p></div>';

/** `query` gives `expected` in both modes. That is a value, or one for each browser. */
function wins(title, css, query, expected, files = {}) {
  test(title, async function (assert) {
    const app = withApplication({ ...single(TEMPLATE, css), ...files });
    for (const env of ['development', 'production']) {
      const built = await build(app, { env });
      await this.stage.show(built, inFutureBrowser);
      const value = String(expected[BROWSER] ?? expected);
      assert.strictEqual(await this.stage.computed(query), value, built.css);
    }
  });
}

suite(`what the cascade model does not know, in ${BROWSER}`, function (hooks) {
  setupStage(hooks);

  wins(
    'a prefixed `:any()` may count as what it holds',
    '.a:-moz-any(p) { order: 1 } p.b { order: 2 }',
    '#t order',
    2,
  );

  wins(
    'and so may beat a rule that seems to override it',
    '.a:-moz-any(#t) { order: 1 } .a.b.c { order: 2 }',
    '#t order',
    { firefox: 1, chromium: 2 },
  );

  wins(
    'a pseudo-class without arguments may count as an id',
    '.a:future-weighty { order: 1 } .a.b.c { order: 2 }',
    '#t order',
    1,
  );

  wins(
    'or as nothing, and then ties with a single class',
    '@media (min-width: 1px) { .a:future-weightless { order: 1 } } .b { order: 2 } .box { order: 1 }',
    '#t order',
    2,
  );

  for (const holder of [':is(X)', ':not(:not(X))', ':nth-child(1 of X)']) {
    wins(
      `the same goes for one inside \`${holder}\``,
      `.a${holder.replace('X', ':future-any(#t)')} { order: 1 } .box .a.b.c { order: 2 }`,
      '#t order',
      1,
    );
  }

  wins(
    'and inside `:has()`',
    '.box:has(:future-any(#t)) .a { order: 1 } .box .a.b.c { order: 2 }',
    '#t order',
    1,
  );

  wins(
    '`&` counts as the most specific of its parents, whichever that is',
    '.box:future-weighty, .a.b { &.c { order: 1 } } .box .a.b.c { order: 2 }',
    '#t order',
    1,
  );

  wins(
    'a parent that the browser refuses still voids the nested rule',
    '.box:-moz-any(div), .a.b { &.c { order: 1 } }',
    '#t order',
    { firefox: 1, chromium: 0 },
  );

  wins(
    'a rule keeps its specificity against global CSS of unknown specificity',
    'p { order: 2 }',
    '#t order',
    1,
    { [GLOBAL]: 'div > :future-any(p) { order: 1 }' },
  );

  wins(
    'a block beats a distant ancestor whose specificity is unknown',
    undefined,
    '#t order',
    2,
    blockApp(
      '<div><b id="t" block:class="tab"></b></div>',
      `@block p ${from('p')} :scope { extends: p } .tab:first-child { order: 2 }`,
      {
        o: '.tab:future-weighty { order: 1 }',
        p: '@block o from "./o.block.css"; :scope { extends: o } .tab {}',
      },
    ),
  );

  wins(
    'no generated name is a class that only its argument mentions',
    '.a { top: 0 }',
    '#t order',
    0,
    { [GLOBAL]: 'p:future-any(.d, .e) { order: 1 }' },
  );

  wins(
    'a pseudo-element may be another name for one that we know',
    '@media (min-width: 1px) { .a::future-before { order: 1 } } .b::before { order: 2 }',
    '#t::before order',
    2,
  );

  wins(
    'as a prefixed one is',
    '@media (min-width: 1px) { .a::-moz-selection { color: red } } .b::selection { color: blue }',
    '#t::selection color',
    'rgb(0, 0, 255)',
  );

  wins(
    'an at-rule may change the rank of its rules',
    '@future { .a { order: 1 !important } } .b { order: 2 !important }',
    '#t order',
    1,
  );

  wins(
    'a shorthand may set a longhand that only its name ties to it',
    '.a.b { font-synthesis: weight position; font-synthesis-position: none }',
    '#t font-synthesis-position',
    { firefox: 'none', chromium: '' },
  );

  wins(
    'an unknown shorthand may set any longhand',
    '.a { top: 0; margin-left: 1px; future-spacing: 2px; margin-top: 3px }',
    '#t margin',
    '3px 2px 2px',
  );

  wins(
    'and an unknown longhand may belong to any shorthand',
    '@media (min-width: 1px) { .a { margin-future: 1px } } .b { margin: 2px }',
    '#t margin',
    '2px',
  );

  test('the prefixed selectors of a reset hold nothing back', async function (assert) {
    const { css } = await build({
      ...single(TEMPLATE, '.box .a { outline: 0 } .box .a::before { width: 0 }'),
      [GLOBAL]:
        ':-moz-focusring { outline: auto !important } ::-webkit-scrollbar, ::-moz-selection { width: 1px }',
    });
    assert.strictEqual(css, '.d{outline:0}.d:before{width:0}');
  });
});
