'use strict';

const { module: suite, test } = require('qunit');
const { build } = require('../helpers/app');

async function rewritten(script, css) {
  const files = { 'app/components/x.gjs': script, 'app/components/x.css': css };
  return (await build(files, { env: 'development' })).read('app/components/x.gjs');
}

suite('helpers in a template tag', function () {
  test('one that we write is imported, under a name that the file never spells', async function (assert) {
    const script = `const stylegraph$concat = 1;\n<template>{{icon class=@tone}}</template>`;
    assert.strictEqual(
      await rewritten(script, '/* @dynamic */ .warm { top: 0 }'),
      `import { concat as stylegraph$$concat } from '@ember/helper';const stylegraph$concat = 1;
<template>{{icon class=(stylegraph$$concat @tone " x--dynamic")}}</template>`,
    );
  });

  test('a file with no template still has its stylesheet', async function (assert) {
    const script = `import { scopedClass } from 'ember-stylegraph';scopedClass('a');`;
    assert.strictEqual(await rewritten(script, '.a { top: 0 }'), `'x__a';`);
  });

  test.each(
    'scopedClass is understood under each path of ember-scoped-css',
    [
      `import { scopedClass as named } from 'ember-scoped-css';`,
      `import named from 'ember-scoped-css/helpers/scoped-class';`,
      `import { default as named } from 'ember-scoped-css/helpers/scoped-class';`,
      `import named from 'app/helpers/scoped-class';`,
    ],
    async function (assert, statement) {
      assert.strictEqual(
        await rewritten(
          `${statement}named('a');<template><I @a={{named 'a'}} /></template>`,
          '.a {}',
        ),
        `'x__a';<template><I @a={{'x__a'}} /></template>`,
      );
    },
  );
});
