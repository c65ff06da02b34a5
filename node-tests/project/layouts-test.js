'use strict';

const { module: suite, test } = require('qunit');
const { build, check } = require('../helpers/app');

const [TEMPLATE, STYLES] = ['<p class="a"></p>', '.a { order: 1 }'];
const inDevelopment = (files, options) => build(files, { env: 'development', ...options });
const reachedBy = async (entry, files) =>
  Object.values((await build(files)).manifest.entries[entry].modules).sort();

suite('the layouts of app/', function () {
  test.each(
    'a stylesheet is found beside its template',
    [
      ['components/x.hbs', 'components/x.css'],
      ['components/x/index.hbs', 'components/x/index.css'],
      ['components/x/template.hbs', 'components/x/styles.css'],
      ['x/template.hbs', 'x/stylesheet.css'],
      ['templates/x.hbs', 'templates/x.css'],
      ['templates/components/x.hbs', 'styles/components/x.css'],
    ],
    async function (assert, [template, stylesheet]) {
      const { read, css } = await inDevelopment({
        [`app/${template}`]: TEMPLATE,
        [`app/${stylesheet}`]: STYLES,
      });
      assert.deepEqual(
        [read(`app/${template}`), css.split(' ')[0]],
        ['<p class="x__a"></p>', '.x__a'],
      );
    },
  );

  test('one that global CSS imports is global', async function (assert) {
    const { read, css } = await inDevelopment({
      'app/templates/components/x.hbs': TEMPLATE,
      'app/styles/components/x.css': STYLES,
      'app/styles/app.css': '@import "components/x.css";',
    });
    assert.deepEqual([read('app/templates/components/x.hbs'), css], [TEMPLATE, '']);
  });

  test('pods are found under their prefix', async function (assert) {
    const files = {
      'config/environment.js': `module.exports = () => ({ modulePrefix: 'app', podModulePrefix: 'app/pods' });`,
      'app/pods/posts/template.hbs': '<Card />',
      'app/pods/posts/route.js': '',
      'app/pods/components/card/template.hbs': '',
      'app/pods/components/spare/template.hbs': '',
    };
    assert.deepEqual(await reachedBy('route:posts', files), [
      'app/pods/components/card/template.hbs',
      'app/pods/posts/route.js',
      'app/pods/posts/template.hbs',
    ]);
  });
});

suite('template tags', function () {
  const library = {
    'app/components/card.gjs': '<template><p></p></template>',
    'app/components/kit.gts':
      'export const Chip: Thing<{ a: 1 }> = <template></template> satisfies Thing;',
    'app/components/old.hbs': '',
    'app/components/spare.gjs': 'export default <template></template>;',
    'app/components/index.js': `export { default as Card } from './card'; export * from './kit'; export { default as Spare } from './spare';`,
    'package.json': '{ "name": "app", "imports": { "#ui/*": "./app/components/*" } }',
    'tsconfig.json':
      '{ /* a note */ "compilerOptions": { "paths": { "@kit": ["app/components/kit.gts"], }, }, }',
  };

  test.each(
    'an import leads to just the component behind it',
    [
      [`import X from '../components/card.gjs';`, 'card.gjs'],
      [`import X from 'app/components/old';`, 'old.hbs'],
      [`import { Card as X } from '../components';`, 'card.gjs'],
      [`import { Chip as X } from '../components/index';`, 'kit.gts'],
      [`import X from '#ui/card';`, 'card.gjs'],
      [`import { Chip as X } from '@kit';`, 'kit.gts'],
      [`import X from '@/components/card';`, 'card.gjs'],
      [`import Card from '#ui/card'; const X = Card;`, 'card.gjs'],
      [`import Card from '#ui/card'; const X = pick(Card);`, 'card.gjs'],
      [`const X = lazy(() => import('#ui/card'));`, 'card.gjs'],
    ],
    async function (assert, [script, expected]) {
      const files = {
        ...library,
        'app/templates/a.gjs': `${script}\n<template><X /></template>`,
        'app/templates/b.hbs': '',
      };
      assert.deepEqual(await reachedBy('route:a', files), [
        `app/components/${expected}`,
        'app/templates/a.gjs',
      ]);
      assert.deepEqual(await reachedBy('route:b', files), ['app/templates/b.hbs']);
    },
  );

  test("a constant from a controller does not bring that route's page", async function (assert) {
    const files = {
      ...library,
      'app/templates/a.gjs': `import { SIZE } from '../controllers/b'; const size = SIZE;\n<template></template>`,
      'app/controllers/b.js': 'export const SIZE = 1;',
      'app/templates/b.hbs': '<Old />',
    };
    assert.deepEqual(await reachedBy('route:a', files), ['app/templates/a.gjs']);
  });

  test('prune keeps what an index file imports', async function (assert) {
    const files = {
      ...library,
      'app/templates/a.gjs': `import { Card } from '../components';\n<template><Card /></template>`,
    };
    assert.deepEqual((await build(files, { prune: true })).manifest.pruned, ['component:old']);
  });

  test('a file is edited in place, whatever its imports are called', async function (assert) {
    const { read } = await inDevelopment({
      'app/components/x.css': '.a, .b, .c, .d { top: 0 }',
      'app/components/x.gjs': `// é😀
import { concat as join } from '@ember/helper';
import { scopedClass as local } from 'ember-scoped-css';
import concat from 'elsewhere';
import './x.css';
const Row = <template><i class={{join 'a ' 'u'}} /></template>;
export default class { name = local('c'); <template><Row class={{concat 'd'}} @b={{local 'b'}} /></template> }`,
    });
    assert.strictEqual(
      read('app/components/x.gjs'),
      `// é😀
import { concat as join } from '@ember/helper';

import concat from 'elsewhere';

const Row = <template><i class={{join 'x__a ' 'u'}} /></template>;
export default class { name = 'x__c'; <template><Row class="{{concat 'd'}} x--dynamic" @b={{'x__b'}} /></template> }`,
    );
  });

  test('<style scoped> is taken out, and belongs to its own template', async function (assert) {
    const template = (css) =>
      `<template><p class="a b"></p>${css && `<style scoped>${css}</style>`}</template>`;
    const { read, css } = await inDevelopment({
      'app/components/x.css': '.b { top: 0 }',
      'app/components/x.gjs': `const A = ${template('.a { order: 1 }')};\nconst B = ${template('p { @media (width < 9px) { order: 2 }}')};\n${template('')}`,
    });
    assert.deepEqual(read('app/components/x.gjs').match(/(?<=<template>).*(?=<\/template>)/g), [
      '<p class="x-2__a x__b"></p>',
      '<p class="a x__b x-3--elements"></p>',
      '<p class="a x__b"></p>',
    ]);
    assert.deepEqual(css.match(/\S*\.x\S+/g), ['.x__b', '.x-2__a', 'p:where(.x-3--elements)']);
  });

  test.each(
    'mistakes are located in the file',
    [
      ['const a = 1;\n<template>\n  <p></b></template>', '3:6 template-syntax'],
      ['const a = ;\n<template></template>', '1:11 template-syntax'],
      ['\n<template><style scoped>\n  p {</style></template>', '3:3 stylesheet-syntax'],
      ['\n<template><style scoped>.a { top: 0 }</style></template>', '2:25 unused-rule'],
      ['\n<template><style scoped>{{@css}}</style></template>', '2:25 template-syntax'],
    ],
    async function (assert, [text, expected]) {
      assert.deepEqual(
        (await check({ 'app/components/x.gjs': text, 'app/components/x.css': '' })).brief,
        [`x.gjs:${expected}`],
      );
    },
  );
});

suite('libraries', function () {
  test("keep every rule, under names that carry the package's", async function (assert) {
    const files = {
      'addon/components/x.hbs': TEMPLATE,
      'addon/components/x.css': STYLES,
      'addon/templates/a.hbs': '',
    };
    const [ours, theirs] = await Promise.all(
      ['@a/kit', 'a-kit'].map(
        async (library) => (await build(files, { host: { sourceDir: 'addon', library } })).css,
      ),
    );
    assert.true(/^\.a-kit-\w{6}-x__a /.test(ours), ours);
    assert.notStrictEqual(ours, theirs);
  });
});
