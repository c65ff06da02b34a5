'use strict';

const { module: suite } = require('qunit');
const { components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const globalCss = (css) => ({ 'src/ui/styles/app.css': css });

suite('what a stylesheet means', function (hooks) {
  setupStage(hooks);

  scenario(
    'the winners of a tag and two classes apply, and an unused rule goes',
    single(
      '<h2 id="t" class="big wide">Title</h2>',
      'h2 { order: 5; margin: 1px; padding: 1px } .big { order: 6; margin: 7px } .wide { padding: 8px } .gone { order: 4242 }',
    ),
    {
      sees: { '#t order': 6, '#t margin-left': '7px', '#t padding-top': '8px' },
      absent: ['4242'],
      warns: ['.gone'],
    },
  );

  scenario(
    'a sheet reaches what its template wrote, yielded content too, and no further',
    components({
      x: [
        '<main id="main"><em id="own" class="note"></em><Frame><em id="given" class="note"></em></Frame></main>',
        '& { top: 1px } em { left: 2px } .note { order: 7 }',
      ],
      frame: [
        '<aside id="frame"><em id="inner" class="note"></em>{{yield}}</aside>',
        '.note { order: 8 } aside em { right: 3px }',
      ],
    }),
    {
      sees: {
        '#main top': '1px',
        '#frame top': 'auto',
        '#own order': 7,
        '#given order': 7,
        '#given left': '2px',
        '#given right': 'auto',
        '#inner order': 8,
        '#inner left': 'auto',
        '#inner right': '3px',
      },
    },
  );

  scenario(
    'a local class hides the global one, and other classes pass through',
    {
      ...globalCss('.shared { top: 1px } .chip { left: 2px }'),
      ...single(
        `<b id="t" class="chip shared {{if @on 'hot'}} {{@value}}"></b>`,
        '.chip { order: 1 } .hot { order: 2 }',
      ),
    },
    {
      sees: { '#t top': '1px', '#t left': 'auto', '#t order': 1 },
      when: [
        [{ on: true }, { '#t order': 2 }],
        [{ value: 'chip' }, { '#t left': '2px' }],
        [{ value: 'hot' }, { '#t order': 1 }],
      ],
    },
  );

  scenario(
    'a class that arrives as data matches no generated name',
    single(
      '<b id="t" class={{@value}}></b><i class="one"></i><i class="two"></i>',
      '.one { order: 1 } .two { order: 2 }',
    ),
    { when: [[{ value: 'a b c aa ab A B AA' }, { '#t order': 0 }]] },
  );

  scenario(
    'a string in a condition stays as written, and a built name still matches',
    single(
      `<b id="t" class={{unless (eq @value "open") "shut" "open"}}></b><b id="u" class="size-{{@other}}"></b><b id="v" class={{concat "is-" (if @on "up" "down")}}></b>`,
      '.open { order: 1 } .shut { order: 2 } .size-s { order: 3 } .size-l { order: 4 } .is-up { order: 5 }',
    ),
    {
      when: [
        [
          { value: 'open', other: 's' },
          { '#t order': 1, '#u order': 3, '#v order': 0 },
        ],
        [
          { value: 'ajar', other: 'l', on: true },
          { '#t order': 2, '#u order': 4, '#v order': 5 },
        ],
      ],
    },
  );

  scenario(
    "a helper's literals and keys keep their names, and stay scoped",
    components({
      x: [
        '<b id="t" class={{cn "base" lit=@on}}></b><Y />',
        '.base { order: 1 } .lit { order: 2 }',
      ],
      y: ['<b id="u" class="base lit"></b>'],
    }),
    { sees: { '#t order': 1, '#u order': 0 }, when: [[{ on: true }, { '#t order': 2 }]] },
  );

  scenario(
    'both spellings of @dynamic keep a rule, scoped',
    components({
      x: [
        '<b id="t" class={{@value}}></b><Y />',
        '@dynamic .red { order: 1 }\n/* @dynamic */\n@media all { .blue { order: 2 } }',
      ],
      y: ['<b id="u" class="red blue"></b>'],
    }),
    {
      when: [
        [{ value: 'red' }, { '#t order': 1, '#u order': 0 }],
        [{ value: 'blue' }, { '#t order': 2 }],
      ],
    },
  );

  scenario(
    'a dynamic class can be passed to a child, without its tag rules following',
    components({
      x: ['<p></p><Y id="t" class="size-{{@value}}" />', '.size-s { order: 1 } p { top: 1px }'],
      y: ['<p ...attributes></p>'],
    }),
    { when: [[{ value: 's' }, { '#t order': 1, '#t top': 'auto' }]] },
  );

  scenario(
    'a class that the script sets is kept',
    single(
      '<b id="t"></b>',
      '.ready { order: 1 }',
      `import Component from '@ember/component';
      export default Component.extend({ didInsertElement() { this.element.querySelector('b').classList.add('ready'); } });`,
    ),
    { sees: { '#t order': 1 } },
  );

  scenario(
    "a caller's class lands in the callee, at any depth, and wins a tie",
    components({
      x: ['<Y id="t" class="mine" /><Y id="u" />', '.mine { order: 3 }'],
      y: ['<Z class="middle" ...attributes />', '.middle { order: 2; top: 2px }'],
      z: ['<p class="last" ...attributes></p>', '.last { order: 1; top: 1px; left: 1px }'],
    }),
    { sees: { '#t order': 3, '#t top': '2px', '#t left': '1px', '#u order': 2 } },
  );

  scenario(
    'scopedClass gives the local name to arguments and scripts',
    components({
      x: [
        '<Y @lit={{scoped-class "lit"}} /><b id="u" class={{this.own}}></b>',
        '.lit { order: 1 } .own { order: 2 }',
        `import Component from '@ember/component';
        import { scopedClass } from 'ember-stylegraph';
        export default class extends Component { own = scopedClass('own'); }`,
      ],
      y: ['<b id="t" class={{@lit}}></b>'],
    }),
    { sees: { '#t order': 1, '#u order': 2 } },
  );

  scenario(
    "a classic component's wrapper is its root, and has its classes",
    components({
      x: [
        '{{y elementId="t" isOpen=@on isBusy=@on class="given"}}<Z id="u" />',
        '.given { bottom: 5px }',
      ],
      y: [
        '<b id="inner"></b>',
        '& { order: 1 } & > b { order: 2 } .panel { top: 1px } .open { left: 2px } .shut { left: 3px } .is-busy { right: 4px }',
        `import Component from '@ember/component';
        export default Component.extend({ classNames: ['panel'], classNameBindings: ['isOpen:open:shut', 'isBusy'] });`,
      ],
      z: [
        '',
        ':scope { order: 6 }',
        `import Component from '@ember/component';\nexport default class extends Component {}`,
      ],
    }),
    {
      sees: {
        '#t order': 1,
        '#inner order': 2,
        '#t top': '1px',
        '#t left': '3px',
        '#t bottom': '5px',
        '#u order': 6,
      },
      when: [[{ on: true }, { '#t left': '2px', '#t right': '4px' }]],
    },
  );

  scenario(
    'the root counts as one class',
    single(
      '<p id="t" class="a"></p>{{#if @on}}<p id="u"></p>{{/if}}',
      '.a { top: 1px } & { order: 1; top: 2px } p { order: 2 }',
    ),
    { when: [[{ on: true }, { '#t order': 1, '#t top': '2px', '#u order': 1 }]] },
  );

  scenario(
    'siblings are followed through if and each',
    single(
      '<section><h4></h4>{{#if @on}}<br>{{/if}}<p id="t"></p></section><ul>{{#each @items as |id|}}<li id={{id}}></li>{{/each}}</ul>',
      'h4 + p { order: 1 } br + p { order: 2 } p ~ h4 { order: 4242 } li + li { order: 3 }',
    ),
    {
      sees: { '#t order': 1 },
      when: [
        [
          { on: true, items: ['one', 'two'] },
          { '#t order': 2, '#one order': 0, '#two order': 3 },
        ],
      ],
      absent: ['4242'],
      warns: ['p ~ h4'],
    },
  );

  scenario(
    'two copies of one component can be siblings, or inside each other',
    components({
      x: ['<Y /><Y><Y @id="t" /></Y>'],
      y: [
        '<div class="box"><b id={{@id}} class="tip"></b><div class="slot">{{yield}}</div></div>',
        '.slot .tip { order: 1 } .box + .box .tip { top: 1px }',
      ],
    }),
    { sees: { '#t order': 1, '#t top': '1px' } },
  );

  scenario(
    'global, page and nameless compounds see past the template',
    components({
      x: [
        '<div class="line"><Box /><span id="t" class="text"></span></div>',
        ':global(:checked) + .text { order: 1 } .line > * { top: 1px } html .text { left: 2px } .line :deep(input) { right: 3px } body:not(.line) { bottom: 4px }',
      ],
      box: ['<input id="u" type="radio" checked>'],
    }),
    {
      sees: {
        '#t order': 1,
        '#u top': '1px',
        '#t left': '2px',
        '#u right': '3px',
        'body bottom': '4px',
      },
    },
  );

  scenario(
    'a nameless selector on its own is scoped',
    components({
      x: ['<p id="t"></p><Y />', '* { order: 1 } :first-child { top: 1px }'],
      y: ['<div><p id="u"></p></div>'],
    }),
    { sees: { '#t order': 1, '#t top': '1px', '#u order': 0, '#u top': 'auto' } },
  );

  scenario(
    'selectors inside :is, :not and :has are scoped too',
    components({
      x: [
        '<div id="t" class="card"><h3 id="u"></h3><Y id="v" class="given" /></div>',
        ':is(h3, .given) { order: 1 } .card:has(> h3) { order: 2 } .card:has(h5) { order: 4242 } .card > :not(.given) { top: 1px } .card > :nth-child(1 of .given) { left: 2px }',
      ],
      y: ['<h5 ...attributes></h5><h3 id="w"></h3>'],
    }),
    {
      sees: {
        '#u order': 1,
        '#v order': 1,
        '#w order': 0,
        '#t order': 2,
        '#w top': '1px',
        '#v top': 'auto',
        '#v left': '2px',
      },
      absent: ['4242'],
      warns: ['.card:has(h5)'],
      isMinifiable: false,
    },
  );

  scenario(
    'escaped class names work, and the arguments of other pseudo-classes are left alone',
    single(
      '<ul><li id="t" lang="de" dir="rtl" class="3d sm:w-1/2 größe"></li></ul>',
      String.raw`.\33 d { order: 1 } .sm\:w-1\/2 { z-index: 2 } .größe { bottom: 4px } li:nth-child(-n + 2) { top: 1px } li:lang(de) { left: 2px } li:dir(rtl) { right: 3px }`,
    ),
    {
      sees: {
        '#t order': 1,
        '#t z-index': 2,
        '#t top': '1px',
        '#t left': '2px',
        '#t right': '3px',
        '#t bottom': '4px',
      },
    },
  );

  scenario(
    'keyframes are local, and only animations follow their new names',
    components({
      x: [
        '<b id="t" class="a"></b><b id="v" class="b"></b><Y />',
        `@keyframes rise { 0%, 100% { order: 1 } } @keyframes flex { 0%, 100% { z-index: 2 } } @keyframes ease { 0%, 100% { order: 3 } }
        .a { display: flex; animation: 60s paused rise,60s paused flex } .b { --name: flex; --all: ease ease 60s paused, var(--name) 60s paused; animation: var(--all) }`,
      ],
      y: [
        '<b id="u" class="a"></b>',
        '@keyframes rise { 0%, 100% { order: 9 } } .a { animation: rise 60s paused }',
      ],
    }),
    {
      sees: {
        '#t order': 1,
        '#t z-index': 2,
        '#t display': 'flex',
        '#u order': 9,
        '#v order': 3,
        '#v z-index': 2,
      },
    },
  );

  scenario(
    'nesting keeps its meaning, with pseudo-elements, hover and media queries',
    single(
      '<p id="row" class="row">words<b id="t" class="tag"></b></p>',
      '.tag { order: 1; &::before { content: "✓ ü" } .row:hover & { order: 2 } @media (width >= 1100px) { top: 3px } } .tag, #row { & { left: 1px } } .row .tag { left: 2px }',
    ),
    {
      sees: { '#t order': 1, '#t::before content': '"✓ ü"', '#t top': 'auto', '#t left': '1px' },
      when: [
        [{ hover: '#row' }, { '#t order': 2 }],
        [{ width: 1200 }, { '#t top': '3px' }],
      ],
    },
  );

  scenario(
    'layers keep their order when their first rules are dropped',
    single(
      '<div class="box"><b id="t" class="a"></b></div>',
      `@layer low { .gone { order: 4242 } } @layer high { .a { order: 2 } } @layer low { .box .a { order: 1 } }
      .box { container-type: inline-size } @container (min-width: 900px) { .a { top: 1px } } @scope (.box) { b { left: 2px } }`,
    ),
    {
      sees: { '#t order': 2, '#t top': 'auto', '#t left': '2px' },
      when: [[{ width: 1200 }, { '#t top': '1px' }]],
      absent: ['4242'],
      warns: ['.gone'],
      isMinifiable: false,
    },
  );

  scenario(
    "an unreached component's global rules apply",
    components({
      x: ['<b id="t"></b>'],
      unused: ['<p class="a"></p>', '.a { order: 4242 } :global(#t) { order: 1 }'],
    }),
    { sees: { '#t order': 1 } },
  );

  scenario(
    'an imported file is scoped as part of the stylesheet',
    {
      ...single(
        '<b id="t" class="a"></b>',
        '@import "./wide.css" (min-width: 1000px); .a { top: 1px }',
      ),
      'src/ui/components/x/wide.css': '.a { order: 1 }',
    },
    { sees: { '#t order': 0 }, when: [[{ width: 1200 }, { '#t order': 1 }]] },
  );
});
