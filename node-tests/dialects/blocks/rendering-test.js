'use strict';

const { module: suite } = require('qunit');
const { components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');
const { blockApp, from } = require('./helpers');

suite('blocks in a browser', function (hooks) {
  setupStage(hooks);

  scenario(
    'the 0.x spelling, which needs no option',
    {
      ...single(
        `<div id="r" class="cols" state:busy={{@on}}><nav id="t" class="menu cols.narrow" state:shut state:cols.gap></nav><p id="u" class="{{style-if @other 'best' 'plain'}} cols.wide"></p></div>`,
        `@block-reference cols ${from('cols')} :scope { order: 1 } [state|busy] { order: 2 } .menu { order: 3 } .menu[state|shut] { order: 4 } .plain { order: 5 } .best { order: 6 }`,
      ),
      'src/ui/styles/cols.block.css':
        ':scope { top: 1px } .narrow { width: 30px } .narrow[state|gap] { margin-left: 3px } .wide { width: 70px }',
    },
    {
      sees: {
        '#r order': 1,
        '#r top': '1px',
        '#t order': 4,
        '#t margin-left': '3px',
        '#u order': 5,
        '#u width': '70px',
      },
      when: [
        [
          { on: true, other: true },
          { '#r order': 2, '#u order': 6 },
        ],
      ],
    },
  );

  scenario(
    "a state's value is data, and selects only its own class",
    blockApp(
      '<nav block:scope><a id="t" class="u" block:class="tab" block:size={{@value}}></a><a id="v" block:class="tab" block:size="x-{{@other}}"></a></nav>',
      '.tab { order: 1 } .tab[size=s] { order: 2 } .tab[size="1.5"] { order: 3 } .tab[size=0] { order: 4 } .tab[size=x-1] { order: 5 } .tab[size=false] { order: 6 } .tab[size] { top: 1px } .never { order: 4242 }',
    ),
    {
      when: [
        [
          { value: 's', other: 1 },
          { '#t order': 2, '#t top': 'auto', '#v order': 5 },
        ],
        [{ value: 1.5 }, { '#t order': 3 }],
        [{ value: 0 }, { '#t order': 4 }],
        [{ value: 'false' }, { '#t order': 6 }],
        ...['big', false, 1, 's$.0', 's$.length', 'constructor', 'x__tab--size-s a b c'].map(
          (value) => [{ value }, { '#t order': 1 }],
        ),
      ],
      absent: ['4242'],
    },
  );

  scenario(
    'a state goes by JavaScript truthiness, ties with its class, and follows a conditional owner',
    blockApp(
      '<div><a id="t" block:class={{style-unless @other "tab" "pane"}} block:open={{@on}}></a></div>',
      '.tab[open] { order: 1; top: 1px } .tab { order: 2 } .pane { left: 1px } .pane[open] { left: 2px }',
    ),
    {
      when: [
        [{ on: [] }, { '#t order': 2, '#t top': '1px', '#t left': 'auto' }],
        [{ on: 0 }, { '#t top': 'auto' }],
        [
          { on: 'yes', other: true },
          { '#t top': 'auto', '#t left': '2px' },
        ],
      ],
    },
  );

  scenario(
    'resolve() overrides and yields, across shorthands, contexts and pseudo-elements',
    blockApp(
      '<div o:scope o:dark={{@on}}><i id="t" block:class="a" o:class="b"></i><i id="u" block:class="c" o:class="d"></i></div>',
      `@block o ${from('o')} @export o;
      .a { margin: 6px; margin: resolve("o.b"); order: resolve("o.b"); order: 1 } .a::after { content: "a"; content: resolve("o.b") }
      .c { padding-left: 1px; padding-left: resolve("o.d"); padding-top: resolve("o.d"); padding-top: 9px }`,
      {
        o: '.b { margin-top: 2px; order: 2 } :scope[dark] .b { order: 3 } .b::after { content: "b" } .d { padding: 3px 4px }',
      },
    ),
    {
      sees: {
        '#t margin-top': '2px',
        '#t margin-left': '6px',
        '#t order': 1,
        '#t::after content': '"b"',
        '#u padding-left': '4px',
        '#u padding-top': '9px',
      },
      when: [[{ on: true }, { '#t order': 1 }]],
    },
  );

  scenario(
    'a child gets every level of its lineage, and wins over all of them',
    blockApp(
      '<div id="r" block:open><b id="t" block:class="tab" block:size="s"></b></div>',
      `@block p ${from('p')} :scope { extends: p; order: 3 } .tab { left: 3px } .tab[size=l] {}`,
      {
        o: ':scope { order: 1; z-index: 1 } .tab[size=s] { right: 1px } :scope[open] .tab { left: 1px }',
        p: '@block o from "./o.block.css"; :scope { extends: o; top: 2px } .tab {}',
      },
    ),
    {
      sees: {
        '#r order': 3,
        '#r top': '2px',
        '#r z-index': 1,
        '#t right': '1px',
        '#t left': '3px',
      },
    },
  );

  scenario(
    'composes brings other styles while its own holds, and aliases stay literal',
    {
      ...blockApp(
        '<div><b id="t" block:class="a" block:on={{@on}}></b></div>',
        `@block o ${from('o')} .a { composes: "o.b"; block-alias: hook "old-a" } .a[on] { composes: o }`,
        { o: ':scope { top: 1px } .b { left: 2px }' },
      ),
      'src/ui/styles/app.css': '.hook.old-a { right: 3px } .x__a { bottom: 4px }',
    },
    {
      sees: { '#t left': '2px', '#t top': 'auto', '#t right': '3px', '#t bottom': '4px' },
      when: [[{ on: true }, { '#t top': '1px' }]],
    },
  );

  scenario(
    'a global state is context in another component, in both spellings',
    {
      ...blockApp('<div block:busy={{@on}}><Y /></div>', '@block-global [busy];'),
      ...components({
        y: [
          '<p><b id="t" block:class="tab"></b></p>',
          '@block shell from "../x/stylesheet.css"; :scope[shell|busy] .tab { order: 1 } shell[state|busy] .tab { top: 1px }',
        ],
      }),
    },
    { sees: { '#t order': 0 }, when: [[{ on: true }, { '#t order': 1, '#t top': '1px' }]] },
  );

  scenario(
    "a plain class that spells a style's name gets none of its rules",
    blockApp(
      '<p block:scope><b id="t" class="x x__tab"></b><i block:class="tab"></i></p>',
      ':scope { order: 1 } .tab { order: 2 }',
    ),
    { sees: { '#t order': 0 } },
  );

  scenario(
    'style-of and components carry styles to other templates',
    {
      ...blockApp(
        '<div><Y id="t" block:class="a" @inner={{style-of block:class="b" block:on=@on block:size="s"}} /></div>',
        '.a { order: 1 } .b { order: 2 } .b[on] { order: 3 } .b[size=s] { top: 1px }',
      ),
      ...components({ y: ['<p ...attributes><b id="u" class={{@inner}}></b></p>'] }),
    },
    {
      sees: { '#t order': 1, '#u order': 2, '#u top': '1px' },
      when: [[{ on: true }, { '#u order': 3 }]],
    },
  );

  scenario(
    'without strict, any selector works, and stays in its own templates',
    {
      ...blockApp(
        '<div><p block:class="a"><b id="t" block:class="b"></b><i id="v"></i><Y /></p></div>',
        '.a .b:not([open]) { order: 1 !important } .a > i { order: 2 } .sm\\:wide {} @keyframes in { from, to { z-index: 3 } } .b { animation: in 9s paused }',
      ),
      ...components({ y: ['<i id="u"></i>'] }),
    },
    { sees: { '#t order': 1, '#t z-index': 3, '#v order': 2, '#u order': 0 } },
  );
});
