'use strict';

const { module: suite, test } = require('qunit');
const { build, check, components, routes, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const CLASSIC = `import Component from '@ember/component';`;
const withState = (name) => `import Component from '@glimmer/component';
  export default class extends Component { state = '${name}'; }`;

suite('what the author meant', function (hooks) {
  setupStage(hooks);

  scenario(
    'a selector that only asks about another element may ask about any',
    components({
      x: [
        '<div class="dark"><Card id="full"><img><b class="tag"></b></Card></div><Card id="bare" />',
      ],
      card: [
        '<div class="card" ...attributes>{{#if @src}}<img>{{/if}}{{yield}}</div>',
        `.card:not(:has(img)) { order: 1 } .card:has(> .tag) { z-index: 2 } .card:not(.dark *) { flex-grow: 3 }`,
      ],
    }),
    {
      sees: {
        '#full order': 0,
        '#bare order': 1,
        '#full z-index': 2,
        '#full flex-grow': 0,
        '#bare flex-grow': 3,
      },
    },
  );

  scenario(
    "a state or tag beside another template's global class is global too",
    components({
      x: [
        '<nav class="menu" aria-busy="true"><Items /></nav><p id="own" class="note" title="t"></p>',
        `.menu :global(.item)[aria-busy] { order: 1 } .menu li:global(.item) { z-index: 2 }
         :global(.item):is([data-on], [open]) { flex-grow: 3 }
         .menu, :global(li.item) { &[data-on] { top: 5px } } :global(.note)[title] { order: 4 }`,
      ],
      items: [
        '<li id="a" class="item" aria-busy="true" data-on></li><p id="b" class="note" title="t"></p>',
      ],
    }),
    {
      sees: {
        '#a order': 1,
        '#a z-index': 2,
        '#a flex-grow': 3,
        '#a top': '5px',
        '#own order': 4,
        '#b order': 0,
      },
    },
  );

  scenario(
    'a root rule or a dynamic one beats that of a component which is passed in',
    {
      ...routes({ application: ['<A @part={{component "z"}} /><B @part={{component "y"}} />'] }),
      ...components({
        a: ['<@part id="a" />', ':scope { order: 2 }'],
        b: ['<p><@part id="b" /></p>', '/* @dynamic */ [id].plain { order: 2 }'],
        y: ['<i class="plain own" ...attributes></i>', '.own.own { order: 1 }'],
        z: ['<i class="own" ...attributes></i>', '.own { order: 1 }'],
      }),
    },
    { sees: { '#a order': 2, '#b order': 2 } },
  );

  scenario(
    "a co-located component may be called like a pod's file",
    {
      'app/components/x.hbs':
        '<Bus::Route /><Bus::Controller /><Mail::Template /><Kit::Component />',
      ...Object.fromEntries(
        ['bus/route', 'bus/controller', 'mail/template', 'kit/component'].flatMap((name, i) => [
          [`app/components/${name}.hbs`, `<p id="p${i}" class={{this.state}}></p>`],
          [`app/components/${name}.js`, withState('late')],
          [`app/components/${name}.css`, `.late { order: ${i + 1} }`],
        ]),
      ),
    },
    { sees: { '#p0 order': 1, '#p1 order': 2, '#p2 order': 3, '#p3 order': 4 } },
  );

  test('a service or model called `route` makes no page', async function (assert) {
    const { manifest } = await build({
      'app/templates/application.hbs': '',
      'app/services/route.js': 'export default class {}',
      'app/models/controller.js': 'export default class {}',
      'app/utils/route.js': 'export default class {}',
      'app/utils/template.hbs': '',
    });
    assert.deepEqual(
      Object.keys(manifest.entries).filter((name) => /services|models|utils/.test(name)),
      ['route:utils'],
    );
  });

  scenario(
    'a caller may give `classNames` as a list',
    components({
      x: [
        `{{old-box elementId="a" classNames=(array "one" "two")}}
         {{old-box elementId="b" classNames=(if @on (array "one") (array "two"))}}
         <OldBox id="c" @classNames={{array "two" (concat "tone-" (or @value "red"))}} />`,
        '.one { order: 1 } .two { z-index: 2 } .tone-red { order: 3 }',
      ],
      'old-box': ['x', undefined, `${CLASSIC} export default Component.extend();`],
    }),
    {
      sees: {
        '#a order': 1,
        '#a z-index': 2,
        '#b z-index': 2,
        '#b order': 0,
        '#c z-index': 2,
        '#c order': 3,
      },
    },
  );

  scenario(
    'a wrapper has the classes of its mixins, its base class and its callers',
    {
      'app/components/x.hbs': '{{my-row classNameBindings="isPicked:lit"}}',
      'app/components/my-row.hbs': '<b class="item"></b>',
      'app/components/my-row.js': `import Base from '../utils/base';
        import Pickable from '../mixins/pickable';
        export default Base.extend(Pickable, { elementId: 'a', classNames: ['row'], isPicked: true, tone: 'warm' });`,
      'app/utils/base.js': `${CLASSIC} export default Component.extend({ classNames: ['item'] });`,
      'app/mixins/pickable.js': `import Mixin from '@ember/object/mixin';
        export default Mixin.create({ classNameBindings: ['isPicked', 'isShut:shut:ajar', 'tone'] });`,
      'app/components/my-row.css': `.row.is-picked { order: 1 } .ajar { z-index: 2 } .item { flex-grow: 3 }
        .warm { flex-shrink: 4 } .lit { top: 5px } .absent { left: 6px }`,
    },
    {
      sees: {
        '#a order': 1,
        '#a z-index': 2,
        '#a flex-grow': 3,
        '#a flex-shrink': 4,
        '#a top': '5px',
      },
      warns: ['.absent'],
    },
  );

  scenario(
    'a mixin may take the wrapper away',
    {
      'app/components/x.hbs': '<b id="a"></b>',
      'app/components/x.js': `${CLASSIC} import Bare from '../mixins/bare';
        export default Component.extend(Bare);`,
      'app/mixins/bare.js': `import Mixin from '@ember/object/mixin';
        export default Mixin.create({ tagName: '' });`,
      'app/components/x.css': '& { order: 2 }',
    },
    { sees: { '#a order': 2 } },
  );

  const TEMPLATE = '<template><b class={{@tone}}></b></template>';
  const TYPED = {
    'an annotation': ['gts', `const X: TOC<{ tone: 'calm' }> = ${TEMPLATE}; export default X;`],
    'an exported annotation': [
      'gts',
      `export const X: TOC<{ tone?: Array<'calm'> }> = ${TEMPLATE};`,
    ],
    '`satisfies`': ['gts', `export default ${TEMPLATE} satisfies TOC<{ tone: 'calm' }>;`],
    'a template literal type': ['gts', `const X: TOC<{ tone: \`ca\${string}\` }> = ${TEMPLATE};`],
    JSDoc: [
      'gjs',
      `/** @type {TOC<{ tone: 'calm' | 'loud' }>} */ const X = ${TEMPLATE}; export default X;`,
    ],
  };
  test.each('a literal type names a class', TYPED, async function (assert, [extension, text]) {
    const { records } = await check({
      [`app/components/x.${extension}`]: text,
      'app/components/x.css': '.calm { top: 0 } .other { top: 0 }',
    });
    assert.deepEqual(
      records.map(({ message }) => message.split(' ')[0]),
      ['`.other`'],
    );
  });

  test('a local class in an argument that is a class is reported', async function (assert) {
    const { brief } = await check(
      components({
        x: [
          `<i class="wide own"></i>
<AddonBox @boxClass="wide" @title="wide" />
{{addon-box panelClasses=(if @on "a wide")}}
<Pill @look="wide" /><Pill @look="own" />`,
          '.wide { top: 0 } .own { top: 0 }',
        ],
        pill: ['<b class={{@look}}></b>', '.own { left: 0 }'],
      }),
    );
    assert.deepEqual(
      brief,
      ['2:22', '3:26', '4:14'].map((at) => `template.hbs:${at} renamed-class`),
    );
  });

  const PLAYERS = {
    if: 'animation-name: if(style(--on: 2):none;style(--on: 1):fade;else:none)',
    fn: 'animation-name: --pick()',
    argument: 'animation: 100s --same(fade)',
    preset: 'animation-name: --same()',
    initial: 'animation-name: var(--first)',
    attr: 'animation-name: attr(data-none type(<custom-ident>), fade)',
    query: '--kind: fade; animation-name: if(style(--kind: fade): var(--kind); else: none)',
  };
  scenario(
    'a keyframes name is renamed wherever a value can hold it',
    single(
      Object.keys(PLAYERS)
        .map((name) => `<p id="${name}" class="${name}"></p>`)
        .join(''),
      `@keyframes fade { from, to { order: 5 } }
       @function --pick() { result: fade }
       @function --same(--name: fade) { result: var(--name) }
       @property --first { syntax: '<custom-ident>'; inherits: false; initial-value: fade }
       ${Object.entries(PLAYERS)
         .map(([name, text]) => `.${name} { --on: 1; animation: 100s; ${text} }`)
         .join('\n')}`,
    ),
    {
      sees: Object.fromEntries(Object.keys(PLAYERS).map((name) => [`#${name} order`, 5])),
      isMinifiable: false,
    },
  );

  scenario(
    'a layer under a condition takes its place only while that holds',
    {
      'src/ui/components/x/print.css': '.a { top: 0 }',
      ...single(
        '<p id="a" class="a"></p>',
        `@import './print.css' layer(b) print;
       @media (min-width: 1000px) { @layer b { .a { top: 0 } } }
       @supports (top: nonsense) { @layer b, a; }
       @layer a { .a { order: 1 } } @layer b { .a { order: 2 } }`,
      ),
    },
    { sees: { '#a order': 2 }, when: [[{ width: 1200 }, { '#a order': 1 }]], isMinifiable: false },
  );

  scenario(
    '`@scope` with no selector starts where its styles were written',
    components({
      x: [
        `<div id="a"><p id="b"></p><hr><style scoped>@scope { :scope { order: 1 } p { order: 2 } }</style></div>
         <p id="c"></p><Box><i id="d"></i><style scoped>@scope to (b) { :scope { order: 3 } }</style></Box>`,
      ],
      box: ['<div id="box"><p id="e">{{yield}}</p></div>', '@scope { :scope { z-index: 4 } }'],
    }),
    {
      sees: {
        '#a order': 1,
        '#b order': 2,
        '#c order': 0,
        '#e order': 3,
        '#box order': 0,
        '#box z-index': 4,
      },
      isMinifiable: false,
    },
  );

  test('what a scoped stylesheet imports from another site is global CSS', async function (assert) {
    const cssWith = async (url) => {
      const css = `@import url("${url}"); .card .title { order: 2 }`;
      return (await build(single('<p class="card"><b class="title"></b></p>', css))).css;
    };
    assert.true(/\.\w+ \.\w+\{order/.test(await cssWith('https://example.com/kit.css')));
    assert.true(/;\.\w+\{order/.test(await cssWith('https://fonts.googleapis.com/css2?family=A')));
  });
});
