'use strict';

const { module: suite, test } = require('qunit');
const { build, check, components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const optionsOf = (version, more) => ({
  dialect: 'ember-scoped-css',
  scopedCss: { version, ...more },
});
const as = (version, files) => ({
  'stylegraph.config.js': `module.exports = ${JSON.stringify(optionsOf(version))}`,
  ...files,
});
const developmentOf = (version, files, more) =>
  build(files, { env: 'development', ...optionsOf(version, more) });
const warningsOf = async (version, files, more) =>
  (await check(files, optionsOf(version, more))).brief;
const CARD = '<template><p class="card"></p></template>';

suite("dialect: 'ember-scoped-css', by version", function (hooks) {
  setupStage(hooks);

  scenario(
    'a `<style scoped inline>` applies while it is rendered, and beats a caller',
    as(
      '3.5.2',
      components({
        x: ['<p id="a"></p>{{#if @on}}<Sheet class="mine" />{{/if}}', '.mine { order: 1 }'],
        sheet: [
          '<b id="b" class="own" ...attributes></b><style scoped inline>:global(#a) { order: 3 } .own { order: 2 }</style>',
        ],
      }),
    ),
    { sees: { '#a order': 0 }, when: [[{ on: true }, { '#a order': 3, '#b order': 2 }]] },
  );

  scenario(
    'the optimizer keeps what beats an inline style',
    as(
      '3.5.2',
      components({
        x: ['<div class="box"><Sheet class="mine" /></div>', '.box .mine { order: 1 }'],
        sheet: [
          '<b id="b" class="own" ...attributes></b><style scoped inline>.own { order: 2 }</style>',
        ],
      }),
    ),
    { sees: { '#b order': 1 } },
  );

  scenario(
    'a class from a script gets a scoped rule only with `@dynamic`',
    as(
      '2.0.4',
      single(
        '<p id="a" class={{this.names}}></p>',
        '.plain { order: 1 } /* @dynamic */ .tagged { z-index: 2 }',
        `import Component from '@glimmer/component';
       export default class extends Component { names = 'plain tagged' }`,
      ),
    ),
    { sees: { '#a order': 0, '#a z-index': 2 }, warns: ['.plain'] },
  );

  const AT_RULES = `@keyframes a { to { top: 0 } } @counter-style b { system: cyclic; symbols: x }
    @position-try --c { top: 0 }
    .card { animation: a 1s; list-style: b; position-try-fallbacks: --c }`;
  test('at-rules have local names from 1.0.2', async function (assert) {
    const namesIn = async (version) =>
      (await developmentOf(version, single('<p class="card"></p>', AT_RULES))).css.match(
        /(--)?\b(x__)?[abc]\b/g,
      );
    assert.deepEqual(await namesIn('1.0.1'), ['a', 'b', '--c', 'a', 'b', '--c']);
    assert.deepEqual(await namesIn('1.0.2'), ['x__a', 'x__b', '--x__c', 'x__a', 'x__b', '--x__c']);
  });

  test('the layer `components` is the default until 2.0', async function (assert) {
    const files = single('<p class="card"></p>', '.card { top: 0 }');
    const isLayered = async (options) =>
      (await build(files, options)).css.includes('@layer components');
    assert.true(await isLayered(optionsOf('1.1.0')));
    assert.false(await isLayered({ ...optionsOf('0.24.3'), layerName: false }));
    assert.false(await isLayered(optionsOf('^2.0.0')));
  });

  const IMPORTERS = {
    'its own component': { 'app/components/card.gjs': `import './card.css';\n${CARD}` },
    'another script': { 'app/app.js': `import 'app/components/card.css';` },
    'global CSS': { 'app/styles/app.css': `@import '../components/card.css';` },
  };
  test.each(
    'a stylesheet is scoped and global if it is imported by',
    IMPORTERS,
    async function (assert, importer) {
      const built = await developmentOf('2.0.4', {
        'app/components/card.gjs': CARD,
        'app/components/card.css': '.card { top: 0 } .elsewhere { top: 0 }',
        ...importer,
      });
      assert.true(built.css.includes('.card__card'));
      assert.true(built.read('app/components/card.gjs').includes('"card__card"'));
      for (const [file, text] of Object.entries(importer))
        if (file.endsWith('js'))
          assert.true(built.read(file).includes(text.split('\n')[0]), 'the import stays');
      assert.deepEqual(built.warnings, [], 'a rule may be there for the global copy');
    },
  );

  const IGNORED = {
    'another language': ['components/card.gjs', 'components/card.scss'],
    'another folder': ['ui/card.gjs', 'ui/card.css'],
    'routes/ before 2.1': ['routes/card.gjs', 'routes/card.css'],
  };
  test.each(
    'a stylesheet that the package ignores',
    IGNORED,
    async function (assert, [template, stylesheet]) {
      const files = { [`app/${template}`]: CARD, [`app/${stylesheet}`]: '.card { top: 0 }' };
      const name = stylesheet.split('/')[1];
      assert.deepEqual(await warningsOf('2.0.4', files), [`${name}:1:1 changed-meaning`]);

      const text = `import './${name}';\n${CARD}`;
      const imported = await developmentOf('2.0.4', { ...files, [`app/${template}`]: text });
      assert.deepEqual(
        [imported.css, imported.read(`app/${template}`), imported.warnings],
        ['', text, []],
        'is only global once it is imported',
      );
    },
  );

  test('`additionalRoots` adds a folder', async function (assert) {
    const files = {
      'app/ui/card.gjs': `import './card.css';\n${CARD}`,
      'app/ui/card.css': '.card { top: 0 }',
    };
    for (const root of ['ui/', './app/ui', '/ui/'])
      assert.true(
        (await developmentOf('3.5.2', files, { additionalRoots: [root] })).css.includes('__card'),
        root,
      );

    const inline = {
      'app/ui/card.gjs': '<template><p></p><style scoped>p { top: 0 }</style></template>',
    };
    assert.deepEqual(await warningsOf('3.5.2', inline), ['card.gjs:1:18 changed-meaning']);
    assert.deepEqual(await warningsOf('3.5.2', inline, { additionalRoots: ['ui/'] }), []);
  });

  /** Each with a version that breaks it, and if there is one, a version that doesn't. */
  const BROKEN = {
    '.card:nth-child(odd)': ['3.5.0', '3.5.2'],
    '.card:nth-of-type(2)': ['0.24.3', '2.0.4'],
    '.card:lang(de)': ['3.5.2'],
    '::view-transition-old(root)': ['3.5.2'],
    '.card :deep(b)': ['3.5.2'],
    '.card :global(b, i)': ['3.5.2'],
    '.card:global( .on)': ['3.5.2'],
    '.card :global(b ):hover': ['3.5.2'],
    '.card, [class^="ca"]': ['2.0.4'],
    '@scope (:global(.dark)) { .card': ['3.5.2'],
  };
  test.each(
    'what the package breaks works, with a warning',
    Object.keys(BROKEN),
    async function (assert, selector) {
      const [breaking, fixed] = BROKEN[selector];
      const files = single(
        '<p class="card"></p>',
        `\n${selector} { top: 0 }${selector.includes('{') ? '}' : ''}`,
      );
      const found = await warningsOf(breaking, files);
      assert.deepEqual(
        found.map((one) => one.replace(/:\d+ /, ' ')),
        ['stylesheet.css:2 changed-meaning'],
      );
      if (fixed) assert.deepEqual(await warningsOf(fixed, files), []);
    },
  );

  test("the package's own ways around those get none", async function (assert) {
    const css = `.card:global(:nth-child(2)), .card:lang(:global(de)), .card :global(:is(b, i)),
      .card[title=":deep(a, b)"], .card :global( b ) > :not(.card) { top: 0 }`;
    assert.deepEqual(await warningsOf('2.0.4', single('<p class="card"></p>', css)), []);
  });

  test('a condition is never renamed, and older versions get a warning there', async function (assert) {
    const files = single(`<p class="{{if (eq @kind 'card') 'card'}}"></p>`, '.card { top: 0 }');
    assert.strictEqual(
      (await developmentOf('2.0.4', files)).template(),
      `<p class="{{if (eq @kind 'card') 'x__card'}}"></p>`,
    );
    assert.deepEqual(await warningsOf('2.0.4', files), ['template.hbs:1:27 changed-meaning']);
    assert.deepEqual(await warningsOf('3.4.0', files), []);
  });

  test('a tie with global CSS that is imported later gets a warning', async function (assert) {
    const withImports = (imports, late) => ({
      'app/app.js': imports.map((one) => `import './${one}';`).join('\n'),
      'app/components/card.gjs':
        '<template><div class="wide"><p class="card muted"></p></div></template>',
      'app/components/card.css': '.card { margin-top: 1px }',
      'app/late.css': late,
    });
    const [after, before] = [
      ['components/card', 'late.css'],
      ['late.css', 'components/card'],
    ];
    for (const tying of [
      '.muted { margin: 0 }',
      '[class] { margin-top: 2px }',
      ':where(.wide) .muted { margin-top: 0 }',
    ])
      assert.deepEqual(
        await warningsOf('2.0.4', withImports(after, tying)),
        ['card.css:1:9 changed-meaning'],
        tying,
      );
    assert.deepEqual(await warningsOf('2.0.4', withImports(before, '.muted { margin: 0 }')), []);
    const harmless =
      '.muted { top: 0; margin-top: 1px } p.muted, .other, .card, :-moz-any(p) { margin: 0 }';
    assert.deepEqual(await warningsOf('2.0.4', withImports(after, harmless)), []);
  });

  test('the options are checked', async function (assert) {
    const codesOf = async (options) =>
      (await check(single(''), options)).records.map(({ code }) => code);
    assert.deepEqual(await codesOf(optionsOf('latest')), ['invalid-option']);
    assert.deepEqual(await codesOf(optionsOf(3)), ['invalid-option']);
    assert.deepEqual(await codesOf(optionsOf('4.0.0')), ['ignored-option']);
    assert.deepEqual(await codesOf({ scopedCss: { version: '3.5.2' } }), ['ignored-option']);
  });
});
