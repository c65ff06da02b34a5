'use strict';

const { module: suite, test } = require('qunit');
const { build, check } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const DIALECT = { dialect: 'ember-component-css' };
const CONFIG = { 'stylegraph.config.js': `module.exports = ${JSON.stringify(DIALECT)};` };
const STYLES = 'app/components/x/styles.css';
const SCRIPT = 'app/components/x/component.js';
const classic = (body = '') =>
  `import Component from '@ember/component';\nexport default Component.extend({ ${body} });`;

/** On one line, and with `__x__9dd4e` as `X`. */
const briefly = (text) =>
  text
    .replace(/__([a-z]+(?:__[a-z]+)*?)__[\da-f]{5}/g, (_, name) => name.toUpperCase())
    .replace(/\s+/g, ' ')
    .replaceAll('; }', ' }')
    .trim();

async function developed(files, componentCss) {
  const { css, read } = await build(files, {
    env: 'development',
    ...DIALECT,
    componentCss,
  });
  return { css: briefly(css), read: (file) => read(file) && briefly(read(file)) };
}

suite("dialect: 'ember-component-css'", function () {
  test.each(
    'puts selectors under the class of their pod',
    [
      ['&, :--component > p { top: 0 }', '.X, .X > p { top: 0 }'],
      ['.a, p, :root { top: 0 }', '.X .a, .X p, .X :root { top: 0 }'],
      ['&.on .b, body.dark &, &__icon { top: 0 }', '.X.on .b, body.dark .X, .X__icon { top: 0 }'],
      ['@media print { .a { top: 0 } }', '@media print { .X .a { top: 0 } }'],
      ['@keyframes spin { to { top: 0 } }', '@keyframes spin { to { top: 0 } }'],
      ['@scope (.a) { :scope > p { top: 0 } }', '@scope (.a) { :scope > p { top: 0 } }'],
    ],
    async function (assert, [written, expected]) {
      assert.strictEqual((await developed({ [STYLES]: written })).css, expected);
    },
  );

  test('Sass runs once, with the pods in the place of `pod-styles`', async function (assert) {
    const { css, read } = await developed({
      'app/styles/app.scss': `@use 'components/kit/styles' as kit; $n: 2;
        p { order: 1 } @import 'pod-styles'; q { @include kit.styles }`,
      'app/components/kit/styles.scss': '@mixin styles { .a { order: 5 } }',
      'app/components/a/b/styles.sass': '.a\n  order: 4',
      'app/styles/component-styles/y.scss': '& { order: $n + 1 }',
      'app/components/x/styles.scss': '.a { order: $n }',
    });
    const expected =
      'p { order: 1 } .X .a { order: 2 } .Y { order: 3 } .A__B .a { order: 4 } q .a { order: 5 }';
    assert.deepEqual([css, read('app/styles/app.scss')], [expected, '']);
  });

  test.each(
    'of several main stylesheets, the one with the pods is taken',
    {
      'beside an empty one': { 'app.css': '', 'app.scss': `$n: 2; @import 'pod-styles';` },
      'beside an old import': {
        'app.css': `/* @import 'pod-styles.css'; */`,
        'app.sass': `$n: 2\n@import 'pod-styles'`,
      },
      'with the import in a partial': {
        'app.css': 'p { top: 0 }',
        'app.scss': `$n: 2; @import 'all';`,
        '_all.scss': `@import 'pod-styles';`,
      },
    },
    async function (assert, styles) {
      const { css } = await developed({
        ...Object.fromEntries(
          Object.entries(styles).map(([file, text]) => [`app/styles/${file}`, text]),
        ),
        'app/components/x/styles.scss': '.a { order: $n }',
      });
      assert.strictEqual(css, '.X .a { order: 2 }');
    },
  );

  test("an error in Sass points at the pod's file", async function (assert) {
    const files = {
      'app/styles/app.scss': `@import 'pod-styles';`,
      'app/components/x/styles.scss': '\np { top: $none }',
    };
    await assert.rejects(developed(files), /x\/styles\.scss:2:\d+.*Undefined variable/);
  });

  test('takes the options of the package', async function (assert) {
    const files = {
      [STYLES]: '.a { top: 0 }',
      [SCRIPT]: classic(),
      'app/styles/parts/y.css': '.b { top: 0 }',
    };
    const cssWith = async (options) => (await developed(files, options)).css;
    assert.strictEqual(
      await cssWith({ namespacing: false, terseClassNames: true }),
      '.a { top: 0 }',
    );
    assert.strictEqual(
      await cssWith({ classicStyleDir: 'parts', excludeFromManifest: ['components/**'] }),
      '.Y .b { top: 0 }',
    );
    assert.false(
      (await developed(files, { patchClassicComponent: false })).read(SCRIPT).includes('X'),
    );
  });

  test('a template without a script gets an element only before Ember 3.13', async function (assert) {
    const scriptOn = async (version) => {
      const { read } = await developed({
        'package.json': JSON.stringify({
          name: 'app',
          devDependencies: { 'ember-source': version },
        }),
        'app/components/x/template.hbs': '',
        [STYLES]: '& { top: 0 }',
      });
      return read(SCRIPT);
    };
    assert.true((await scriptOn('~3.12.0')).includes('styleNamespace: "X"'));
    assert.strictEqual(await scriptOn('~3.28.0'), undefined);
  });

  test('`pod-names` becomes a table', async function (assert) {
    const file = 'app/utils/y.js';
    const { read } = await developed({
      [STYLES]: '',
      [file]: `import names from 'ember-component-css/pod-names';`,
    });
    assert.strictEqual(read(file), 'const names = {"x":"X"};');
  });

  test("a pod's rules load with the routes that reach it", async function (assert) {
    const { cssFor } = await build(
      {
        'app/router.js': `Router.map(function () { this.route('a'); this.route('b'); });`,
        'app/a/template.hbs': '<X />',
        'app/b/template.hbs': '<p></p>',
        [SCRIPT]: classic(),
        [STYLES]: '.a { order: 1 }',
      },
      { ...DIALECT, minChunkBytes: 0 },
    );
    assert.deepEqual([briefly(cssFor('route:a')), cssFor('route:b')], ['.X .a{order:1}', '']);
  });

  test("refuses what needs the package's own code", async function (assert) {
    const files = {
      [STYLES]: '& { top: 0 }',
      'app/mixins/style-namespacing-extras.js': 'export default {};',
      'app/utils/y.js': `\nimport init from 'ember-component-css/utils/init-route-styles';`,
    };
    const host = { addonModules: () => ['components/x.js'] };
    assert.deepEqual((await check(files, { ...DIALECT, host })).brief.sort(), [
      'style-namespacing-extras.js:1:1 invalid-module',
      'styles.css:1:1 invalid-module',
      'y.js:2:1 invalid-module',
    ]);
  });
});

suite("dialect: 'ember-component-css', on the page", function (hooks) {
  setupStage(hooks);

  const component = (name, script, template, styles) => ({
    [`app/components/${name}/index.js`]: script,
    ...(template !== undefined && { [`app/components/${name}/index.hbs`]: template }),
    ...(styles && { [`app/components/${name}/styles.css`]: styles }),
  });

  scenario(
    'a classic component has its class, and no other component has it',
    {
      ...CONFIG,
      ...component(
        'x',
        classic(`elementId: 'x'`),
        '<Bare /><Base id="base" /><Child id="child" /><Alias id="alias" /><Modern />',
        '& { order: 1 } .deep { top: 1px } div { left: 1px }',
      ),
      ...component(
        'bare',
        classic(`tagName: ''`),
        '<p id="bare" class="deep {{this.styleNamespace}}"><i id="icon" class="{{this.componentCssClassName}}__icon"></i></p>',
        '& { order: 2 } &__icon { order: 3 }',
      ),
      ...component('base', classic(), '', '& { order: 4; z-index: 4 }'),
      ...component('child', `import Base from '../base'; export default class extends Base {}`),
      ...component('alias', `export { default } from '../base';`, undefined, '& { order: 5 }'),
      ...component(
        'modern',
        `import Component from '@glimmer/component'; export default class extends Component {}`,
        '<p id="modern" class={{this.styleNamespace}}></p>',
        '& { order: 6 }',
      ),
    },
    {
      sees: {
        '#x order': 1,
        '#x left': 'auto',
        '#bare top': '1px',
        '#bare order': 2,
        '#icon order': 3,
        '#base order': 4,
        '#child order': 0,
        '#alias order': 5,
        '#alias z-index': 'auto',
        '#modern order': 0,
      },
    },
  );

  test('controllers have the classes of the active routes', async function (assert) {
    const built = await build(
      {
        'app/app.js': '',
        'app/controllers/application.js': `import Controller from '@ember/controller'; import '../app';
          export default class extends Controller {}`,
        'app/controllers/a.js': `import Controller from '@ember/controller';
          export default class extends Controller { get own() { return this.get('styleNamespace'); } }`,
        'app/templates/application.hbs':
          '<main id="all" class={{this.routeStyleNamespaceClassSet}}>{{outlet}}</main>',
        'app/templates/a.hbs':
          '<p id="template" class={{this.styleNamespace}}></p><p id="script" class={{this.own}}></p>',
        'app/a/styles.css': '& { order: 1 }',
      },
      DIALECT,
    );
    await this.stage.show(built, undefined, 'a');
    await this.stage.enter({});
    for (const id of ['all', 'template', 'script'])
      assert.strictEqual(await this.stage.computed(`#${id} order`), '1', id);
  });
});
