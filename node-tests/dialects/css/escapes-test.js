'use strict';

const { module: suite, test } = require('qunit');
const { build, check, components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const PANE = [
  '<p class="pane" id="pane"><b id="off"></b><b id="on" class="on"></b>{{yield}}</p><hr id="next">',
];
const withPane = (css) =>
  components({
    x: ['<div class="box" id="box"><Pane><i id="own" class="mark"></i></Pane></div>', css],
    pane: PANE,
  });

suite(':global, :local and :deep', function (hooks) {
  setupStage(hooks);

  scenario(
    'they work inside any pseudo-class',
    withPane(`
      :is(:deep(.pane)) .mark { order: 1 }
      :where(:not(:not(.box :deep(.pane)))) > .mark { z-index: 2 }
      .box:has(:deep(> hr, > nav)) { order: 3 }
      .box :nth-child(1 of :global(.on)) { order: 4 }
      :is(:local(.box)):not(:LOCAL( .mark )) { z-index: 5 }`),
    {
      sees: {
        '#own order': 1,
        '#own z-index': 2,
        '#box order': 3,
        '#on order': 4,
        '#box z-index': 5,
      },
      isMinifiable: false,
    },
  );

  scenario(
    'they work inside one another',
    withPane(`
      .box :global(b:not(:global(.on))) { order: 1 }
      .box :deep(p :deep(.on)) { order: 2 }
      .box :global(:is(:deep(hr), :global(nav, aside))) { order: 3 }
      .box:deep(p):deep(.on) { z-index: 4 }`),
    {
      sees: {
        '#off order': 1,
        '#on order': 2,
        '#next order': 3,
        '#on z-index': 4,
        '#pane z-index': 'auto',
      },
    },
  );

  scenario(
    'they take lists, combinators and white space',
    withPane(`
      .box :deep(
        p, nav
      ):first-child :global( > .on, + hr ) { order: 1 }
      .box:global(> hr) { z-index: 2 }
      :local(.box, .mark) { flex-grow: 3 }
      :local( .box .mark ):last-child { order: 4 }`),
    {
      sees: {
        '#on order': 1,
        '#next order': 1,
        '#off order': 0,
        '#next z-index': 2,
        '#box z-index': 'auto',
        '#box flex-grow': 3,
        '#own flex-grow': 3,
        '#own order': 4,
      },
    },
  );

  scenario(
    'they work in the preludes of at-rules',
    withPane(`
      @scope (:local(.box)) to (:deep(.on)) { :global(b) { order: 1 } :deep(hr) { z-index: 4 } }
      @supports selector(:global(.a)) { .box { order: 2 } }
      @keyframes :global(rise) { from, to { order: 3 } }
      .mark { animation: rise 100s }`),
    {
      sees: {
        '#off order': 1,
        '#on order': 0,
        '#box order': 2,
        '#own animation-name': 'rise',
        '#own order': 3,
        '#next z-index': 4,
      },
      isMinifiable: false,
    },
  );

  scenario(
    'what follows a list is deep only after its deep selectors',
    components({
      x: [
        '<div class="one"><b id="own"></b><Leaf @id="near" /></div><div class="two"><Leaf @id="far" /></div>',
        '.one, .two :deep(.leaf) { b { order: 1 } } :is(.two :deep(p)) > b { z-index: 2 }',
      ],
      leaf: ['<p class="leaf"><b id={{@id}}></b></p>'],
    }),
    { sees: { '#own order': 1, '#far order': 1, '#near order': 0, '#far z-index': 2 } },
  );

  test('in a pseudo-element that is never scoped, :global() is only taken off', async function (assert) {
    const css =
      '.a::part(:global( label )) { top: 0 } ::view-transition-old(:global(.card)) { top: 0 }';
    const built = await build(single('<p class="a"></p>', css), { env: 'development' });
    assert.deepEqual(built.css.match(/::.*\)/g), ['::part(label)', '::view-transition-old(.card)']);
  });

  const MEANINGLESS = [
    '.a::part(:deep(b)) { top: 0 }',
    '.a :global(b :local(.c)) { top: 0 }',
    '.a :local { top: 0 }',
    ':global(> b) { top: 0 }',
    '@container :deep(b) { .a { top: 0 } }',
    '@custom-selector :--b :global(b);',
    '@mixin --b { :global(b) { top: 0 } }',
  ];
  test.each('where one has no meaning, it is an error', MEANINGLESS, async function (assert, css) {
    const { brief } = await check(single('<p class="a"></p>', `\n${css}`));
    assert.deepEqual(
      brief.map((one) => one.replace(/:\d+ /, ' ')),
      ['stylesheet.css:2 invalid-selector'],
    );
  });

  test('a string or a custom property may mention one', async function (assert) {
    const css = `.a[title=":global(b)"]::after { content: ':deep(b)'; --doc: a:local }`;
    assert.deepEqual((await check(single('<p class="a"></p>', css))).brief, []);
  });

  const ODD = [
    ':global(b:not(:global(.on)))',
    '.a:is(:deep(b))',
    '.a :not(:local(.a), :global( b, i ))',
    '.a:nth-child(odd of :global(b))',
    '.a:has(> :deep(b :global(i)))',
    '.a:nth-of-type(:deep(2))',
  ];
  const inStyle = (css) => ({
    'app/components/x.hbs': `<p class="a"></p><style scoped>${css}</style>`,
  });
  const beside = (file, template) => (css) => ({
    'app/components/x.hbs': template,
    [`app/components/${file}`]: css,
  });
  const DIALECTS = {
    css: [inStyle, {}],
    'ember-scoped-css': [inStyle, { dialect: 'ember-scoped-css' }],
    'ember-scoped-css 3': [
      inStyle,
      { dialect: 'ember-scoped-css', scopedCss: { version: '3.5.2' } },
    ],
    'glimmer-scoped-css': [inStyle, { dialect: 'glimmer-scoped-css' }],
    'css-modules': [beside('x.css', '<p local-class="a"></p>'), { dialect: 'css-modules' }],
    blocks: [beside('x.block.css', '<div><p class="a"></p></div>'), {}],
    'ember-component-css': [
      (css) => ({
        'app/components/x/template.hbs': '<p class="a"></p>',
        'app/components/x/styles.css': css,
      }),
      { dialect: 'ember-component-css' },
    ],
  };
  test.each('no dialect ships one', DIALECTS, async function (assert, [filesOf, options]) {
    for (const selector of ODD) {
      const files = filesOf(`.a { top: 1px } ${selector} { top: 0 }`);
      const shipped = await build(files, { env: 'development', ...options }).then(
        ({ css }) => css,
        (error) => (error.diagnostics ? 'top: 1px' : Promise.reject(error)),
      );
      assert.true(
        /top: 1px/.test(shipped) && !/:(global|local|deep)/.test(shipped),
        `${selector}: ${shipped}`,
      );
    }
  });
});
