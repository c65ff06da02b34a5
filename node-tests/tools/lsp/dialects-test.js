'use strict';

const { module: suite, test } = require('qunit');
const { writeApp } = require('../../helpers/app');
const { setupEditor } = require('../../helpers/editor');

suite('the language server: dialects', function (hooks) {
  const open = setupEditor(hooks);
  const app = (dialect, files) =>
    open(
      writeApp({
        'stylegraph.config.js': `module.exports = { dialect: '${dialect}' };`,
        ...Object.fromEntries(
          Object.entries(files).map(([file, text]) => [`app/components/${file}`, text]),
        ),
      }),
    );

  test('ember-scoped-css', async function (assert) {
    const template = `import { scopedClass } from 'ember-scoped-css';\n<template><p class="a" data-a={{scopedClass "a"}}></p></template>`;
    const tabs = app('ember-scoped-css', { 'x.gjs': template, 'x.css': 'p.a { top: 0 }' });
    assert.deepEqual(await tabs.definition('x.gjs', 'Class "|a'), ['x.css:1 p.a']);
    assert.deepEqual(await tabs.definition('x.css', '|p'), ['x.gjs:2 p']);
    assert.deepEqual(await tabs.complete('x.gjs', 'class="|'), ['a']);
    assert.deepEqual(await tabs.rename('x.css', '.|a', 'z'), {
      'x.gjs': template.replaceAll('"a"', '"z"'),
      'x.css': 'p.z { top: 0 }',
    });
  });

  test('blocks', async function (assert) {
    const files = {
      'x.hbs': `<div block:scope>\n<a block:class="tab" block:open={{@tab}} cols:class={{style-if this.half "half"}}></a>\n</div>`,
      'x.block.css':
        '@export cols from "./cols.block.css";\n.tab { top: 0 }\n.tab[open] { left: 0 }',
      'cols.block.css': '.half { width: 50% }\n.third { width: 33% }',
      'old.hbs': '<div><p class="cols.half own"></p></div>',
      'old.block.css': '@block cols from "./cols.block.css";\n.own { top: 0 }',
    };
    const tabs = app('blocks', files);
    assert.deepEqual(await tabs.definition('x.hbs', '"t|ab'), [
      'x.block.css:2 .tab',
      'x.block.css:3 .tab[open]',
    ]);
    assert.deepEqual(await tabs.definition('cols.block.css', '.ha|lf'), [
      'old.hbs:1 p',
      'x.hbs:2 a',
    ]);
    assert.true(/is local.*width: 50%/s.test(await tabs.hover('old.hbs', 'ha|lf')));
    assert.deepEqual(await tabs.complete('x.hbs', '"|tab'), ['tab']);
    assert.deepEqual(await tabs.complete('x.hbs', '"|half'), ['half', 'third']);
    assert.deepEqual(await tabs.complete('old.hbs', ' |own'), ['own']);
    assert.deepEqual(await tabs.rename('x.hbs', '"t|ab', 'z'), {
      'x.hbs': files['x.hbs'].replace('"tab"', '"z"'),
      'x.block.css': files['x.block.css'].replaceAll('.tab', '.z'),
    });
    assert.deepEqual(await tabs.rename('cols.block.css', '.ha|lf', 'z'), {
      'cols.block.css': files['cols.block.css'].replace('half', 'z'),
      'x.hbs': files['x.hbs'].replace('"half"', '"z"'),
      'old.hbs': files['old.hbs'].replace('half', 'z'),
    });
  });

  test('css-modules', async function (assert) {
    const files = {
      'x.hbs': `<p class="a" local-class="a {{if @on 'b'}} new">{{y-z local-class="a"}}</p>`,
      'x.css': `.a { top: 0 }\n.b { composes: a; composes: kit from './kit.css' }\n.b, .old { left: 0 }\n.a :global .g { top: 0 }`,
      'kit.css': '.kit { top: 0 }',
      'tag.gjs': `import styles from './tag.css';\nconst own = styles['s'];\n<template><p class={{styles.s}}>{{own}}</p></template>`,
      'tag.css': '.s { top: 0 }',
      'open.hbs': '<p local-class={{@kind}}></p>',
      'open.css': '.any { top: 0 }',
    };
    const tabs = app('css-modules', files);
    assert.deepEqual(await tabs.definition('x.hbs', 'local-class="|a'), [
      'x.css:1 .a',
      'x.css:4 .a :global .g',
    ]);
    assert.deepEqual(
      await tabs.definition('x.hbs', '<p class="|a'),
      [],
      'a plain class is another',
    );
    assert.deepEqual(await tabs.definition('x.css', ': k|it'), ['kit.css:1 .kit']);
    assert.deepEqual(await tabs.definition('kit.css', '.k|it'), ['x.hbs:1 p']);
    assert.deepEqual(await tabs.references('tag.css', '.|s'), [
      'tag.css:1 s',
      'tag.gjs:2 s',
      'tag.gjs:3 s',
    ]);
    assert.true(/is global/.test(await tabs.hover('x.css', '.|g')));
    assert.deepEqual(await tabs.complete('x.hbs', 'local-class="|a'), ['a', 'b', 'old']);
    assert.deepEqual(await tabs.complete('x.css', '.|old'), ['new']);

    assert.deepEqual(await tabs.rename('x.css', '.|a', 'zed'), {
      'x.hbs': files['x.hbs'].replaceAll('local-class="a', 'local-class="zed'),
      'x.css': files['x.css'].replace(/\ba\b/g, 'zed'),
    });
    assert.deepEqual(await tabs.rename('kit.css', '.|kit', 'z'), {
      'kit.css': '.z { top: 0 }',
      'x.css': files['x.css'].replace('kit', 'z'),
    });
    assert.true(/has `any` as text/.test(await tabs.rename('open.css', '.|any', 'z')));
    assert.true(/has `s` as text/.test(await tabs.rename('tag.css', '.|s', 'z')));
    const fixes = await tabs.fixes('x.css');
    assert.deepEqual(Object.keys(fixes), ['Remove `.old`', 'Silence this warning']);
    assert.strictEqual(fixes['Remove `.old`'], files['x.css'].replace(', .old', ''));
  });

  test('ember-component-css', async function (assert) {
    const tabs = app('ember-component-css', {
      'x/template.hbs': '<p class="a"><Y /></p>',
      'x/component.js': `import Component from '@ember/component';\nexport default Component.extend({});`,
      'x/styles.scss': '.a { top: 0 }\n.b { top: 0 }',
      'y.hbs': '<b class="b"></b>',
      'z.hbs': '<i class="b"></i>',
      '../styles/app.scss': '@import "pod-styles";\n.main { top: 0 }',
    });
    assert.deepEqual(await tabs.definition('template.hbs', '"|a'), ['styles.scss:1 .a']);
    assert.deepEqual(
      await tabs.definition('y.hbs', '"|b'),
      ['styles.scss:2 .b'],
      'it reaches a callee',
    );
    assert.deepEqual(await tabs.definition('z.hbs', '"|b'), []);
    assert.deepEqual(await tabs.definition('styles.scss', '.|b'), ['y.hbs:1 b']);
    assert.deepEqual(await tabs.complete('template.hbs', '"|a'), ['a', 'b', 'main']);
    assert.true(/keeps its name/.test(await tabs.rename('template.hbs', '"|a', 'z')));
  });

  test('glimmer-scoped-css', async function (assert) {
    const tabs = app('glimmer-scoped-css', {
      'x.gts':
        '<template>\n<p class="a new"></p>\n<style scoped>\n.a { top: 0 }\n.b { top: 0 }\n</style></template>',
      'y.gts': '<template><p class="a"></p></template>',
    });
    assert.deepEqual(await tabs.definition('x.gts', '"|a'), ['x.gts:4 .a']);
    assert.deepEqual(await tabs.definition('y.gts', '"|a'), []);
    assert.deepEqual(await tabs.definition('x.gts', '.|a'), ['x.gts:2 p']);
    assert.deepEqual(await tabs.references('x.gts', '.|a'), ['x.gts:2 a', 'x.gts:4 a']);
    assert.deepEqual(await tabs.complete('x.gts', '"|a'), ['a', 'b']);
    assert.deepEqual(await tabs.complete('x.gts', '.|b'), ['new']);
    assert.true(/keeps its name, and its rules are scoped/.test(await tabs.hover('x.gts', '"|a')));
    assert.true(/keeps its name/.test(await tabs.rename('x.gts', '"|a', 'z')));
    assert.false((await tabs.fixes('x.gts'))['Remove the rule'].includes('.b'));
  });
});
