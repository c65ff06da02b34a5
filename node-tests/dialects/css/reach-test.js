'use strict';

const { module: suite } = require('qunit');
const { components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

suite('what a selector reaches', function (hooks) {
  setupStage(hooks);

  scenario(
    "Ember's own components and (element) are the template's elements, and the app's are not",
    components({
      x: [
        `<nav><LinkTo id="t" @route="index" /><Own /></nav><Input id="u" /><Textarea id="v" />
        {{#let (element "h2") (element (or @value "h4")) as |Two Any|}}<Two id="w" /><Any id="y" />{{/let}}`,
        'nav a { order: 1 } input, textarea { order: 2 } h2 { order: 3 } h4 { order: 4 } ',
      ],
      own: ['<a id="z" ...attributes></a>'],
    }),
    {
      sees: {
        '#t order': 1,
        '#u order': 2,
        '#v order': 2,
        '#w order': 3,
        '#y order': 4,
        '#z order': 0,
      },
    },
  );

  scenario(
    'an attribute that the template lacks is context, and one that it has is its own',
    components({
      x: [
        '<div data-mode="dark" lang="fr" open><Y /></div><i data-mode="dark"><b id="w" class="t"></b></i>',
      ],
      y: [
        '<b id="t" class="t" lang="en"></b><details><b id="u" class="t"></b></details>',
        `[data-mode=dark] .t { order: 1 } .t:where([data-mode=dark] *) { top: 2px } :is([data-mode=light], [data-mode=dark]) b { left: 3px }
        [lang=fr] .t { right: 4px } [open] .t { bottom: 5px }`,
      ],
    }),
    {
      sees: {
        '#t order': 1,
        '#t top': '2px',
        '#t left': '3px',
        '#t right': 'auto',
        '#u bottom': 'auto',
        '#w order': 0,
        '#w left': 'auto',
      },
    },
  );

  scenario(
    'all that follows :deep() is deep, but for classes of the template',
    components({
      x: [
        '<Frame><b id="u" class="mine"></b></Frame>',
        ':deep(ul) { order: 1; li { order: 2 } .item { top: 3px } .mine { order: 4 } &.list { top: 5px } }',
      ],
      frame: [
        '<div ...attributes><ul id="v" class="list"><li id="t" class="item">{{yield}}<i id="w" class="mine"></i></li></ul></div>',
      ],
    }),
    {
      sees: {
        '#v order': 1,
        '#v top': '5px',
        '#t order': 2,
        '#t top': '3px',
        '#u order': 4,
        '#w order': 0,
      },
    },
  );

  scenario(
    'a <style> is not the root',
    single('<style id="t">b { top: 0 }</style><p id="u"></p>', '& { display: grid }'),
    { sees: { '#t display': 'none', '#u display': 'grid' } },
  );

  scenario(
    'selectors on the class attribute see no marker',
    {
      ...single(
        '<ul id="t"><li id="u" class="last"></li><li id="v" class="icon-up"></li></ul>',
        '& { order: 1 } ul { top: 2px } li { order: 3 } [class^="icon-"] { left: 4px } .icon-up { right: 5px }',
      ),
      'src/ui/styles/app.css':
        'ul:not([class]) { left: 6px } [class$="last"] { top: 7px } [class="icon-up"] { top: 8px } [class*="elem"] { bottom: 9px }',
    },
    {
      sees: {
        '#t order': 1,
        '#t top': '2px',
        '#t left': '6px',
        '#u order': 3,
        '#u top': '7px',
        '#u bottom': 'auto',
        '#v left': '4px',
        '#v right': '5px',
        '#v top': '8px',
      },
    },
  );

  scenario(
    "markers survive a modifier that sets an element's class attribute",
    {
      'app/components/x.hbs': '<p id="t" {{relabel}}></p>',
      'app/components/x.css': '& { top: 1px } p { left: 2px } .ready { order: 3 }',
      'app/modifiers/relabel.js': `import { modifier } from 'ember-modifier'; export default modifier((p) => p.setAttribute('class', 'ready'));`,
    },
    { sees: { '#t top': '1px', '#t left': '2px', '#t order': 3 } },
  );

  scenario(
    'keyframes play from a style attribute, from a script and through a callee, and stay apart',
    components({
      x: [
        '<b id="t" style="animation: 9s {{if @on \'running\' \'paused\'}} go"></b><Y /><div class="host"><Z /></div>',
        '@keyframes go { from, to { order: 1 } } .host { --in: rise } @keyframes rise { from, to { order: 3 } }',
      ],
      y: [
        '<b id="u" style="animation-name: go; animation-duration: 9s"></b><b id="w" {{did-insert this.play}}></b>',
        '@keyframes go { from, to { order: 2 } } @keyframes hop { from, to { order: 4 } }',
        `import Component from '@glimmer/component'; export default class extends Component { play(b) { b.style.animation = 'hop 9s'; } }`,
      ],
      z: ['<b id="v"></b>', 'b { animation: var(--in) 9s paused }'],
    }),
    { sees: { '#t order': 1, '#u order': 2, '#v order': 3, '#w order': 4 } },
  );
});

suite('the caller wins a tie', function (hooks) {
  setupStage(hooks);

  scenario(
    'when its callee imports from it, or calls it back',
    {
      'app/components/x.hbs': '<A /><Y id="t" class="first" />',
      'app/components/x.js': `import Component from '@glimmer/component'; export const N = 1; export default class extends Component {}`,
      'app/components/x.css': '.first { order: 1 }',
      'app/components/y.hbs': '<b class="own" ...attributes>{{this.n}}</b>',
      'app/components/y.js': `import Component from '@glimmer/component'; import { N } from './x'; export default class extends Component { n = N; }`,
      'app/components/y.css': '.own { order: 2 }',
      'app/components/a.hbs': '<b class="own" ...attributes>{{#unless @stop}}<B />{{/unless}}</b>',
      'app/components/a.css': '.own { order: 3 }',
      'app/components/b.hbs': '<A id="u" class="inner" @stop={{true}} />',
      'app/components/b.css': '.inner { order: 4 }',
    },
    { sees: { '#t order': 1, '#u order': 4 } },
  );

  scenario(
    'when it gives a built class to a component value',
    components({
      x: ['{{#let (component "z") as |Part|}}<Holder @part={{Part}} />{{/let}}'],
      holder: ['<@part id="t" class="n-{{or @n 1}}" />', '.n-1 { order: 1 }'],
      z: ['<b class="own" ...attributes></b>', '.own { order: 2 }'],
    }),
    { sees: { '#t order': 1 } },
  );

  scenario(
    'in a chain of templates in one file',
    {
      'app/components/x.gjs': `import Component from '@glimmer/component';
        export default class extends Component {
          get Part() { return Outer; }
          <template><this.Part class="a" /><style scoped>.a { order: 1 }</style></template>
        }
        const Inner = <template><b id="t" class="c" ...attributes></b><style scoped>.c { order: 3; top: 3px }</style></template>;
        const Outer = <template><Inner class="b" ...attributes /><style scoped>.b { order: 2; top: 2px }</style></template>;`,
    },
    { sees: { '#t order': 1, '#t top': '2px' } },
  );
});
