'use strict';

const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { ClassIndex } = require('../../dist/compile/class-index');
const { Files } = require('../../dist/project/files');
const { check, writeApp } = require('../helpers/app');

const ROUTES = { 'app/templates/a.hbs': '', 'app/templates/b.hbs': '', 'app/templates/c.hbs': '' };

/** A production build's program, of an app with the routes `a`, `b` and `c`. */
function buildOf(files, options) {
  const pipeline = new Pipeline('production', { split: { global: true }, ...options });
  return pipeline.compile(new Files(writeApp({ ...ROUTES, ...files })), true);
}

/** `expected` has, for each name, its routes as one string, or `*` for anywhere. */
async function assertPlaces(assert, files, expected, options) {
  const index = new ClassIndex((await buildOf(files, options)).program);
  const placesOf = (name) => {
    const entries = index.entriesWith(name);
    return entries === 'anywhere' ? '*' : entries.map(({ route }) => route.name).join(' ');
  };
  const found = Object.keys(expected).map((name) => [name, placesOf(name)]);
  assert.deepEqual(Object.fromEntries(found), expected);
}

/** An app's dependency `kit`, with these files. */
function kit(files, manifest) {
  const all = {
    'package.json': JSON.stringify({ name: 'kit', keywords: ['ember-addon'], ...manifest }),
    ...files,
  };
  return {
    'package.json': '{ "name": "app", "devDependencies": { "kit": "*" } }',
    ...Object.fromEntries(
      Object.entries(all).map(([file, text]) => [`node_modules/kit/${file}`, text]),
    ),
  };
}

const from = (request) => `export { default } from '${request}';`;

suite('the entries that can have a class', function () {
  test("a classic addon's modules count for the routes that use them", function (assert) {
    const files = {
      ...kit({
        'app/components/picker.js': from('kit/components/inner/picker'),
        'addon/components/inner/picker.js': `import 'calendar'; /* 'remark' */ f('kit-row');`,
        'addon/components/inner/picker.hbs': '<p class="picker {{tone}}"><Badge /></p>',
        'app/templates/components/kit-row.hbs': '<p class="row"></p>',
        'app/helpers/tone.js': `f('toned');`,
        'app/modifiers/fade.js': 'f(`${name}-enter`);',
        'app/services/toasts.js': `f('toast');`,
        'app/components/spare.hbs': '<p class="spare"></p>',
        'app/initializers/boot.js': `f('booted');`,
        'vendor/old.js': `f('vendored');`,
      }),
      'node_modules/calendar/index.js': `f('day');`,
      'app/components/badge.hbs': '<p class="badge"></p>',
      'app/templates/a.hbs': '<Picker />',
      'app/templates/b.hbs': '<p {{fade "note"}}></p>',
      'app/routes/c.js': 'export default class { @service toasts; }',
    };
    return assertPlaces(assert, files, {
      ...{ picker: 'a', day: 'a', row: 'a', toned: 'a', badge: 'a', 'note-enter': 'b', toast: 'c' },
      ...{ spare: '', remark: '', booted: '*', vendored: '*' },
    });
  });

  test("a v2 addon's modules count by name and by import", function (assert) {
    const manifest = {
      exports: { './*': './dist/*.js' },
      'ember-addon': { version: 2, 'app-js': { './components/tabs.js': './dist/_app_/tabs.js' } },
    };
    const template = (text) => `precompileTemplate(${JSON.stringify(text)});`;
    const files = {
      ...kit(
        {
          'dist/_app_/tabs.js': from('kit/tabs'),
          'dist/tabs.js': template('<p class="tabs"><Badge /></p>'),
          'dist/menu.js': `import './item.js';`,
          'dist/item.js': template('<p class="item w-1/2"></p>'),
        },
        manifest,
      ),
      'app/components/badge.hbs': '<p class="badge"></p>',
      'app/components/nav.gjs': `import Menu from 'kit/menu';\n<template><Menu /></template>`,
      'app/templates/a.hbs': '{{component "tabs"}}',
      'app/templates/b.hbs': '<Nav />',
    };
    return assertPlaces(assert, files, { tabs: 'a', badge: 'a', item: 'b', 'w-1/2': 'b' });
  });

  test('all of a package counts for an engine, and for an import that leads nowhere', async function (assert) {
    const page = { 'addon/templates/post.hbs': '<p class="post"></p>' };
    const engine = kit(page, { keywords: ['ember-addon', 'ember-engine'] });
    await assertPlaces(
      assert,
      { ...engine, 'app/templates/a.hbs': '{{mount "kit"}}' },
      { post: 'a' },
    );
    await assertPlaces(
      assert,
      { ...kit(page), 'app/routes/b.js': `import 'kit/made';` },
      { post: 'b' },
    );
  });

  test("the app's loose scripts count for their users, unless Ember looks them up", function (assert) {
    const files = {
      'app/utils/shake.js': `import Tip from '../components/tip'; export default () => f('shake', Tip);`,
      'app/components/tip.hbs': '<p class="tip"></p>',
      'app/modifiers/grow.js': `f('grown');`,
      'app/services/dark-mode.js': `f('dark');`,
      'app/models/post.js': `import { MAX_SIZE } from '../components/editor'; f('draft', MAX_SIZE);`,
      'app/components/editor.js': `export const MAX_SIZE = 'huge'; export default class {}`,
      'app/components/editor.hbs': '<p class="editor"></p>',
      'app/authenticators/token.js': `export default f('signed-in');`,
      'app/routes/a.js': `import shake from '../utils/shake'; shake();`,
      'app/templates/b.hbs': '<p {{grow}}></p>',
      'app/controllers/c.js': `owner.lookup('service:dark-mode');`,
    };
    return assertPlaces(assert, files, {
      ...{ shake: 'a', tip: 'a', grown: 'b', dark: 'c' },
      ...{ draft: '*', huge: '*', editor: '', 'signed-in': '*' },
    });
  });

  test('a component that is picked by the end of its name counts for those who pick it', async function (assert) {
    const files = {
      'app/components/dialog.hbs': '{{component (concat "dialog-" @kind)}}',
      'app/components/dialog-share.hbs': '<p class="share"></p>',
      'app/components/dialog-leave.hbs': '<p class="leave"></p>',
      'app/components/side.hbs': '{{component (concat "panels/" this.ui.panel)}}',
      'app/components/panels/help.hbs': '<p class="help"></p>',
      'app/services/ui.js': 'export default class { panel = null; }',
      'app/templates/a.hbs': '<Dialog @kind="share" /><Side />',
      'app/templates/b.hbs': '<Dialog @kind={{@model.kind}} /><Side />',
      'app/routes/b.js': `this.ui.panel = 'help';`,
    };
    await assertPlaces(assert, files, { share: 'a b', leave: 'b', help: 'b' });
    const fromData = { ...files, 'app/routes/c.js': 'this.ui.panel = model.panel;' };
    await assertPlaces(assert, fromData, { help: 'a b' });
  });

  test('an open {{component}} may show a component that nothing names', function (assert) {
    const files = {
      'app/components/chart.hbs': '<p class="chart"></p>',
      'app/templates/a.hbs': '<List as |item|>{{component item.kind}}</List>',
      'app/templates/b.hbs': '<Form as |f|>{{yield (component f.input)}}</Form>',
    };
    return assertPlaces(assert, files, { chart: 'a' });
  });

  test('markup and assets count for their classes, and not for their prose', function (assert) {
    const files = {
      'app/index.html':
        '<p class="spinner" style="animation: spin 1s">wait</p><script src="/early.js"></script>',
      'public/early.js': `f('early');`,
      'public/lazy.js': `f('lazy');`,
      'public/500.html': '<body class="oops"></body>',
      'translations/en.yaml': `hi: 'Your <b class="name">profile</b>'`,
      'app/routes/a.js': 'load(`${root}lazy.js`); socket.subscribe(`post-${id}`); f(n + "th");',
      'app/templates/b.hbs': '<p style="animation: {{@time}} pulse" title="wait"></p>',
      'app/templates/c/deep.hbs': '',
    };
    return assertPlaces(assert, files, {
      ...{
        spinner: '*',
        spin: '*',
        early: '*',
        name: '*',
        lazy: 'a',
        pulse: 'b',
        'c-deep': 'c.deep',
      },
      ...{ wait: '', oops: '', profile: '', 'post-title': '', width: '' },
    });
  });
});

suite('classes from data', function () {
  test('@dynamic is read from Sass and CSS in an app with no scoped CSS', function (assert) {
    const files = {
      'app/styles/app.scss': `@use "parts";\n.plain { top: 0 }\n@dynamic;\n.stated { top: 0 }`,
      'app/styles/_parts.scss': `// @dynamic\n.post { &--draft { top: 0 } }\n/* @dynamic */ @keyframes wave { to { top: 0 } }`,
      'public/more.css': '/* @dynamic */ @media print { .printed { top: 0 } }',
    };
    const expected = { 'post--draft': '*', stated: '*', wave: '*', printed: '*', plain: '' };
    return assertPlaces(assert, files, expected);
  });

  test("Sass that only the app's build can compile is read as text, with no warning", async function (assert) {
    const files = {
      'app/styles/app.scss':
        '@import "made";\n// @dynamic\n.is-#{$a} { &-on { top: 0.5em } }\n.plain { top: 0 }',
    };
    await assertPlaces(assert, files, { 'is-new': '*', 'tab-on': '*', plain: '' });
    assert.deepEqual((await buildOf(files)).diagnostics, []);
  });

  test('the at-rule form in global CSS gets a warning', async function (assert) {
    const { brief, records } = await check({
      'app/styles/app.css':
        '/* @dynamic .a */ .a { top: 0 }\n@dynamic; .b { top: 0 }\n@dynamic .c { top: 0 }',
      'app/components/x.hbs': '<p class={{@a}}></p>',
      'app/components/x.css': '@dynamic .d { top: 0 }',
    });
    assert.deepEqual(brief, ['app.css:3:1 unprocessed-directive']);
    assert.true(records[0].fix.includes('/* @dynamic */'));
  });

  test.each(
    'dynamicClasses is checked',
    [['a'], [['.a']], [['a b']], [[1]]],
    async function (assert, [value]) {
      const { records } = await check(ROUTES, { dynamicClasses: value });
      assert.deepEqual(
        records.map(({ code }) => code),
        ['invalid-option'],
      );
    },
  );
});
