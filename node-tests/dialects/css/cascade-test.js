'use strict';

const { module: suite } = require('qunit');
const { components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const globalCss = (css) => ({ 'src/ui/styles/app.css': css });

/** `<b id="p" class="p"></b>` for each name. */
const elements = (...names) => names.map((name) => `<b id="${name}" class="${name}"></b>`).join('');

suite('the optimizer keeps the cascade', function (hooks) {
  setupStage(hooks);

  scenario(
    'a longhand that two rules share stays after its shorthand',
    single(
      elements('p', 'q', 'r', 's'),
      '.q { order: 2; line-height: 24px } .p { font: 12px serif; line-height: 24px; font-variant-numeric: oldstyle-nums } .r { left: 4px } .s { inset: 0; left: 4px }',
    ),
    {
      sees: {
        '#p line-height': '24px',
        '#p font-variant-numeric': 'oldstyle-nums',
        '#q line-height': '24px',
        '#s left': '4px',
        '#s top': '0px',
      },
    },
  );

  scenario(
    'a fallback stays before the value that may fail, in one rule or two',
    single(
      '<b id="t" class="p q"></b>',
      '.p { float: left; float: var(--side); --side: right; z-index: 3; z-index: not-yet(4); color: blue } .q { color: not-a-color }',
    ),
    { sees: { '#t float': 'right', '#t z-index': 3, '#t color': 'rgb(0, 0, 255)' } },
  );

  scenario(
    'logical and physical properties keep their order',
    single(
      elements('p', 'q'),
      '.p { margin-block-start: 9px; margin-top: 3px } .q { margin-top: 3px; margin-block-start: 9px }',
    ),
    { sees: { '#p margin-top': '3px', '#q margin-top': '9px' } },
  );

  scenario(
    'media queries that overlap keep their order',
    single(
      elements('p', 'q'),
      '@media (min-width: 850px) { .p { order: 5 } } @media (min-width: 1150px) { .p { order: 6 } .q { order: 6 } } @media (min-width: 850px) { .q { order: 5 } }',
    ),
    {
      when: [
        [{ width: 900 }, { '#p order': 5, '#q order': 5 }],
        [{ width: 1250 }, { '#p order': 6, '#q order': 5 }],
      ],
    },
  );

  scenario(
    'folding neither gains nor loses against global CSS',
    {
      ...globalCss('body h3 { order: 1 } em.helper { order: 3 }'),
      ...single(
        '<div class="card"><h3 id="t" class="head"></h3><em id="u" class="note helper"></em></div>',
        'h3 { order: 2 } .head { top: 1px } .card .note { order: 4 }',
      ),
    },
    { sees: { '#t order': 1, '#u order': 4 } },
  );

  scenario(
    'generated names avoid global and pass-through ones',
    {
      ...globalCss('.a, .b, .C, ._, .aa { order: 9 }'),
      ...single(
        `${elements('first', 'second')}<b id="t" class="d e f"></b>`,
        '.first { top: 1px } .second { top: 2px }',
      ),
    },
    { sees: { '#first order': 0, '#second order': 0, '#t top': 'auto' } },
  );

  scenario(
    "conditional classes keep the stylesheet's order, and !important its power",
    single(
      `<b id="t" class="always {{if @on 'before'}} {{if @other 'after'}}"></b>`,
      '.before { order: 1; top: 1px !important } .always { order: 2; top: 2px } .after { order: 3; top: 3px }',
    ),
    {
      when: [
        [{ on: true }, { '#t order': 2 }],
        [{ other: true }, { '#t order': 3, '#t top': '3px' }],
        [{ on: true, other: true }, { '#t top': '1px' }],
      ],
    },
  );

  scenario(
    "a callee's descendant selector still beats the caller's class once it is resolved",
    components({
      x: ['<Y id="t" class="given" />', '.given { order: 2; top: 2px }'],
      y: [
        '<div class="outer"><p class="inner" ...attributes></p></div>',
        '.outer .inner { order: 1 } .inner { top: 1px }',
      ],
    }),
    { sees: { '#t order': 1, '#t top': '2px' } },
  );

  scenario(
    'a selector that the browser refuses still voids its own list, and no other',
    single(
      elements('p', 'q', 'r'),
      '.p, .gone:no-such-state { order: 1 } .q { top: 1px } .r:no-such-state { top: 1px }',
    ),
    {
      sees: { '#p order': 0, '#q top': '1px' },
      warns: ['.gone:no-such-state'],
      isMinifiable: false,
    },
  );

  scenario(
    'selectors on the class attribute see what they saw in development',
    {
      ...globalCss(
        'p:not([class]) { order: 1 } [class*="icon"] { top: 1px } [class^="u-"] { left: 2px }',
      ),
      ...single(
        '<p id="t" class="empty"></p><b id="u" class="icon"></b><b id="v" class="empty u-big"></b>',
        '.empty {} .icon { right: 3px }',
      ),
    },
    { sees: { '#t order': 0, '#u top': '1px', '#u right': '3px', '#v left': 'auto' } },
  );

  scenario(
    'what is rendered elsewhere does not take its ancestors along',
    components({
      x: [
        '<div class="card">{{#in-element this.body insertBefore=null}}<b id="t" class="tip"></b>{{/in-element}}<b id="u" class="tip"></b></div>',
        '.card .tip { order: 1 }',
        `import Component from '@ember/component';\nexport default class extends Component { body = document.body; }`,
      ],
    }),
    { sees: { '#t order': 0, '#u order': 1 } },
  );

  scenario(
    "a parent's rule for its children ties with theirs by the order of the sheets",
    components({
      x: [
        '<div class="stack"><Y /></div><b class="other"></b>',
        '.other { order: 2 } .stack > * { order: 1 }',
      ],
      y: ['<Z />'],
      z: ['<p id="t" class="own"></p>', '.own { order: 2 }'],
    }),
    { sees: { '#t order': 1 } },
  );

  scenario(
    "a dynamic class that a callee writes itself matches beside the caller's classes, in both modes",
    components({
      x: [
        '<p class={{cn "one" "two"}}></p><Y id="t" class="one" /><Y id="u" class="own" /><Y id="v" />',
        '.one { top: 1px } .two { order: 2 } .own.two { z-index: 3 }',
      ],
      y: ['<b class="two" ...attributes></b>'],
    }),
    { sees: { '#t order': 2, '#u z-index': 3, '#u order': 0, '#v order': 0 } },
  );

  scenario(
    'a dynamic class inside :where() reaches no call that is given none',
    components({
      x: [
        '<i class="one"></i><Y id="t" />{{y id="u" class="other"}}<p id="v" class={{cn "two"}}></p>',
        '.two { order: 2 } .one ~ :where(.two) { z-index: 3 }',
      ],
      y: ['<b id={{@id}} class="two {{@class}}" ...attributes></b>'],
    }),
    { sees: { '#t order': 0, '#u order': 0, '#v order': 2, '#v z-index': 3 } },
  );
});
