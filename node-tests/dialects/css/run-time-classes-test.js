'use strict';

const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../../dist/build');
const { Files } = require('../../../dist/project/files');
const { build, components, single, writeApp, writeFiles } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const glimmer = (body, imports = '') =>
  `import Component from '@glimmer/component'; ${imports}\nexport default class extends Component { ${body} }`;

suite('classes that arrive at run time', function (hooks) {
  setupStage(hooks);

  scenario(
    'a value is read through let, each, or and and',
    single(
      `{{#let (or (and @on "warm") "cold") as |heat|}}{{#let heat as |again|}}<p id="t" class="{{again}}"></p>{{/let}}{{/let}}
      {{#each (array "dry") as |air|}}<p id="u" class={{air}}></p>{{/each}}<p id="v" class="cold"></p>`,
      '.warm { order: 1 } .cold { order: 2 } .dry { order: 3 } .wet { order: 4242 }',
    ),
    {
      sees: { '#t order': 2, '#u order': 3, '#v order': 2 },
      when: [[{ on: true }, { '#t order': 1 }]],
      warns: ['.wet'],
      absent: ['4242'],
    },
  );

  scenario(
    "a template tag reads its module's constants, and those that it imports",
    {
      'app/components/x.gjs': `import { SIZES } from '../sizes'; const MOOD = 'calm';
        <template><p id="t" class="{{MOOD}} {{SIZES.big}}"></p><style scoped>.calm { order: 1 } .huge { top: 2px } .tiny { order: 3 }</style></template>`,
      'app/sizes.js': `import { LARGEST } from './limits'; export const SIZES = { big: LARGEST };`,
      'app/limits.js': `export const LARGEST = 'huge';`,
    },
    { sees: { '#t order': 1, '#t top': '2px' }, warns: ['.tiny'] },
  );

  scenario(
    'a literal is followed through arguments, getters and curried components, and only into its own argument',
    components({
      x: [
        `<Relay @look="loud" @title="other" />{{#let (component "chip" tone="soft") as |Soft|}}<Soft id="u" />{{/let}}<Knob @shape="round" />`,
      ],
      relay: ['<Chip id="t" @tone={{@look}} @title={{@title}} />'],
      chip: [
        '<b class={{@tone}} title={{@title}} ...attributes></b>',
        '.loud { order: 1 } .soft { order: 2 } .other { order: 3 }',
      ],
      knob: [
        '<i id="v" class={{this.form}}></i>',
        '.round { order: 4 }',
        glimmer('get form() { return this.args.shape; }'),
      ],
    }),
    { sees: { '#t order': 1, '#u order': 2, '#v order': 4 }, warns: ['.other'] },
  );

  scenario(
    "a caller's class arrives through ...attributes, unless either side has made it local",
    components({
      x: ['<Relay class="wide mine label" />', '.mine { top: 1px }'],
      relay: ['<Chip id="t" ...attributes />'],
      chip: [
        '<b ...attributes><i class="label"></i></b>',
        '.wide { order: 1 } .mine { left: 2px } .label { right: 3px }',
      ],
    }),
    {
      sees: { '#t order': 1, '#t top': '1px', '#t left': 'auto', '#t right': 'auto' },
      warns: ['.mine'],
    },
  );

  scenario(
    'keys, literal types, base classes, helpers and modifiers are sources',
    {
      'app/components/x.hbs':
        '<p id="t" class="{{this.keys}} {{this.inherited}} {{@value}} {{parity 1}}"></p><ul {{stripe}}><li id="u"></li></ul><i id="v" {{css-transition "slide"}}></i>',
      'app/components/x.ts': `import Base from '../base';
        interface Args { value: 'typed' }
        export default class extends Base<Args> { keys = Object.keys({ keyed: 1 }).join(); }`,
      'app/base.js': glimmer(`inherited = 'based';`),
      'app/helpers/parity.js': `export default (n) => (n % 2 ? 'odd' : 'even');`,
      'app/modifiers/stripe.js': `import { modifier } from 'ember-modifier'; export default modifier((list) => list.firstChild.classList.add('striped'));`,
      'app/components/x.css': `.keyed { order: 1 } .based { top: 2px } .typed { left: 3px } .odd { right: 4px }
        .striped { order: 5 } .slide-enter-active { order: 6 } .fade-enter-active { order: 7 }`,
    },
    {
      sees: { '#t order': 1, '#t top': '2px', '#t right': '4px', '#u order': 5, '#v order': 6 },
      when: [[{ value: 'typed' }, { '#t left': '3px' }]],
      warns: ['.fade-enter-active'],
    },
  );

  scenario(
    "Ember's own classes match, also through a component that forwards to a link",
    components({
      x: [
        '<LinkTo id="t" @route="index" class="tab" /><Go id="u" class="tab" /><p id="v" class="pane active"></p><LinkTo id="w" @route="index" @activeClass="here" /><Input id="y" />',
        '.tab.active { order: 1 } .tab:not(.active) { top: 1px } .pane.active { order: 2 } .here { order: 3 } .ember-text-field { order: 4 }',
      ],
      go: ['<LinkTo @route="index" ...attributes />'],
    }),
    {
      sees: {
        '#t order': 1,
        '#t top': 'auto',
        '#u order': 1,
        '#v order': 2,
        '#w order': 3,
        '#y order': 4,
      },
    },
  );

  scenario(
    'a class beside one of an open element is expected there, and still hides the global one where it is written',
    {
      ...single(
        '<p id="t" class="job {{@value}}"></p><p id="u" class="job done"></p><p class="size-{{@value}} shut"></p><AddonBox id="v" class="box" @boxClass="open" />',
        '.job.done { order: 1 } .job.late { order: 2 } .shut.late2 { order: 4242 } .box.open { order: 3 }',
      ),
      'src/ui/styles/app.css': 'p.done { top: 5px }',
    },
    {
      sees: { '#t order': 0, '#u order': 1, '#u top': 'auto', '#v order': 3 },
      when: [
        [{ value: 'done' }, { '#t order': 1, '#t top': '5px' }],
        [{ value: 'late' }, { '#t order': 2 }],
      ],
      warns: ['.shut.late2'],
      absent: ['4242'],
    },
  );

  scenario(
    'scopedClass and @dynamic work together',
    components({
      x: [
        '<p id="t" class="lit"></p><p id="u" class={{@value}}></p><Slot @name={{scoped-class "lit"}} /><Other />',
        '@dynamic .lit { order: 1 }',
      ],
      slot: ['<b id="v" class={{@name}} title={{@name}}></b>'],
      other: ['<i id="w" class="lit"></i>'],
    }),
    {
      sees: { '#t order': 1, '#u order': 0, '#v order': 1, '#w order': 0 },
      when: [[{ value: 'lit' }, { '#u order': 1 }]],
    },
  );

  scenario(
    '@dynamic works through an argument, and changes none that the callee also compares',
    components({
      x: [
        '<Plain @look="one" /><Plain @look={{@value}} @id="u" /><Fussy @look="two" /><AddonBox id="w" @boxClass="three" /><Other />',
        '@dynamic { .one { order: 1 } .two { order: 2 } .three { order: 3 } }',
      ],
      plain: ['<b id={{or @id "t"}} class={{@look}}></b>'],
      fussy: ['{{#if (eq @look "two")}}<b id="v" class={{@look}}></b>{{/if}}'],
      other: ['<i id="y" class="one"></i>'],
    }),
    {
      sees: { '#t order': 1, '#v order': 2, '#w order': 3, '#y order': 0 },
      when: [[{ value: 'one' }, { '#u order': 1 }]],
    },
  );

  scenario(
    'a class that the template or script spells as a selector keeps its name',
    single(
      '<ul data-handle=".grip" title={{cn "card.title"}}><li class="grip row title" id="t"></li></ul>',
      '.grip { order: 1 } .row { top: 2px } .title { left: 3px }',
      glimmer(`options = { items: 'li.row' };`),
    ),
    { sees: { 'li.grip.row:not(.title) order': 1, '#t top': '2px', '#t left': '3px' } },
  );

  test('a class that is both written and dynamic keeps its development name', async function (assert) {
    const files = single(
      '<p class="job {{@state}}"></p><p class="job done"></p>',
      '.job.done { order: 1 }',
    );
    assert.true(
      (await build(files, { env: 'development' })).template().includes('class="x__job x__done"'),
    );
  });

  test('a rebuild follows an edit to a caller, or to a module that the script imports', async function (assert) {
    const files = {
      'app/components/x.hbs': '<Chip @tone="loud" />',
      'app/components/chip.hbs': '<b class="{{@tone}} {{this.size}}"></b>',
      'app/components/chip.js': glimmer('size = SIZE;', `import { SIZE } from '../size';`),
      'app/components/chip.css': '.loud { top: 0 } .soft { top: 1px } .big { top: 2px }',
      'app/size.js': `export const SIZE = 'big';`,
    };
    const [root, pipeline] = [writeApp(files), new Pipeline('development')];
    const unusedAfter = async (edits) => {
      const { diagnostics } = await pipeline.check(new Files(writeFiles(root, edits)));
      return diagnostics.map(({ message }) => /`(.*?)`/.exec(message)[1]);
    };
    assert.deepEqual(await unusedAfter({}), ['.soft']);
    assert.deepEqual(await unusedAfter({ 'app/components/x.hbs': '<Chip @tone="soft" />' }), [
      '.loud',
    ]);
    assert.deepEqual(await unusedAfter({ 'app/size.js': `export const SIZE = 's';` }), [
      '.loud',
      '.big',
    ]);
  });

  test('the dialect of ember-scoped-css infers none of this', async function (assert) {
    const files = single(
      '<LinkTo class="tab" /><p class="job {{@state}}"></p>',
      '.tab.active { top: 0 } .job.done { top: 0 } a { top: 0 }',
    );
    assert.strictEqual((await build(files)).warnings.length, 0);
    assert.strictEqual((await build(files, { dialect: 'ember-scoped-css' })).warnings.length, 3);
  });
});
