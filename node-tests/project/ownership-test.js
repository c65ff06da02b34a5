'use strict';

const { module: suite, test } = require('qunit');
const { build } = require('../helpers/app');

const developed = (files) => build(files, { env: 'development' });

const CLASSIC = `import Component from '@ember/component';
export default Component.extend({ classNames: ['line'] });`;

suite('which template a stylesheet belongs to', function () {
  test('a classic component with no template has the one beside it', async function (assert) {
    for (const [script, stylesheet] of [
      ['rule.js', 'rule.css'],
      ['rule/index.js', 'rule/index.css'],
      ['rule/component.js', 'rule/styles.css'],
    ]) {
      const { css, read, warnings } = await developed({
        [`app/components/${script}`]: CLASSIC,
        [`app/components/${stylesheet}`]: '.line { top: 0 } & { left: 0 }',
      });
      assert.deepEqual(css.match(/\.[\w-]+/g), ['.rule__line', '.rule--root'], script);
      assert.true(/rule__line.*rule--root/.test(read(`app/components/${script}`)));
      assert.deepEqual(warnings, []);
    }
  });

  test('it stays global if it reaches the page by itself', async function (assert) {
    for (const others of [
      { 'app/styles/app.css': '@import "../components/rule.css";' },
      { 'app/components/rule.js': `import './rule.css';\n${CLASSIC}` },
      { 'app/app.js': `import 'app/components/rule.css';` },
      { 'app/app.js': `import.meta.glob('./components/*.{css,scss}', { eager: true });` },
      { 'index.html': '<link rel="stylesheet" href="/app/components/rule.css">' },
    ]) {
      const files = {
        'app/components/rule.js': CLASSIC,
        'app/components/rule.css': '.line { top: 0 }',
        ...others,
      };
      const { css, read } = await developed(files);
      const script = files['app/components/rule.js'];
      assert.deepEqual([css, read('app/components/rule.js') ?? script], ['', script]);
    }
  });

  test('a script that asks for a local class has it, and may import the file', async function (assert) {
    const { read } = await developed({
      'app/components/rule.js': `import { scopedClass } from 'ember-stylegraph';
        import './rule.css';
        export const name = scopedClass('line');`,
      'app/components/rule.css': '.line { top: 0 }',
    });
    assert.strictEqual(read('app/components/rule.js').trim(), `export const name = 'rule__line';`);
  });

  test('a file called template in the folder of a component is one of its own', async function (assert) {
    const tag = (name) => `<template><p class="${name}"></p></template>`;
    for (const [main, text, inner, innerText] of [
      ['mail/index.gts', tag('a'), 'template.gts', tag('b')],
      ['mail.gjs', tag('a'), 'template.gjs', tag('b')],
      ['mail/index.hbs', '<p class="a"></p>', 'template.gjs', tag('b')],
      ['mail/index.hbs', '<p class="a"></p>', 'template.hbs', '<p class="b"></p>'],
    ]) {
      const { css } = await developed({
        [`app/components/${main}`]: text,
        [`app/components/${main.replace(/\w+$/, 'css')}`]: '.a { top: 0 }',
        [`app/components/mail/${inner}`]: innerText,
        'app/components/mail/template.css': '.b { top: 0 }',
      });
      assert.deepEqual(css.match(/\.[\w-]+/g).sort(), ['.mail-template__b', '.mail__a'], main);
    }
  });
});
