'use strict';

const path = require('node:path');
const { module: suite, test } = require('qunit');
const { webpackAliases } = require('../../dist/hosts/ember-cli/build-options');
const { frameworkFor } = require('../../dist/hosts/vite/config');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { build, builtFrom, writeApp, writeFiles } = require('../helpers/app');
const { componentsIn, reachedThrough, SHOP } = require('../helpers/graph');

const using = (request) => `import X from '${request}'; export default { X };`;
const json = JSON.stringify;
const config = (compilerOptions, rest) => json({ compilerOptions, ...rest });

// No guess could lead from `till` to the cart, so these pass only if the alias is really read.
suite('aliases', function () {
  test.each(
    'tsconfig.json is read with all that it extends',
    {
      'a chain': {
        'tsconfig.json': json({ extends: './conf/a' }),
        'conf/a.json': json({ extends: './deep/b.json' }),
        'conf/deep/b.json': config({ paths: { till: ['../../app/components/cart'] } }),
      },
      'a list, of which the last wins': {
        'tsconfig.json': json({ extends: ['./a.json', './missing', './b.json'] }),
        'a.json': config({ paths: { till: ['app/components/red-banner'] } }),
        'b.json': config({ paths: { till: ['app/components/cart'] } }),
      },
      'a baseUrl from another file': {
        'tsconfig.json': config({ paths: { till: ['cart'] } }, { extends: './conf/a.json' }),
        'conf/a.json': config({ baseUrl: '../app/components' }),
      },
      'a package': {
        'tsconfig.json': json({ extends: '@acme/config/ember' }),
        'node_modules/@acme/config/package.json': json({ exports: { './ember': './e.json' } }),
        'node_modules/@acme/config/e.json': config({
          paths: { till: ['${configDir}/app/components/cart'] },
        }),
      },
      'a reference': {
        'tsconfig.json': json({ references: [{ path: './tsconfig.app.json' }] }),
        'tsconfig.app.json': config({ paths: { 't*l': ['app/components/cart.gjs'] } }),
      },
      'a circle': {
        'jsconfig.json': json({ extends: './a.json' }),
        'a.json': config({ paths: { till: ['app/components/cart'] } }, { extends: './jsconfig' }),
      },
    },
    async function (assert, files) {
      assert.deepEqual(await reachedThrough(using('till'), files), ['cart']);
    },
  );

  test.each(
    'a broken tsconfig.json stops nothing',
    ['{', 'null', '[]', json({ extends: 4, references: [null], compilerOptions: { paths: 'a' } })],
    async function (assert, text) {
      assert.deepEqual(await reachedThrough(using('till'), { 'tsconfig.json': text }), []);
    },
  );

  test("ember-auto-import's and Embroider's are followed", async function (assert) {
    const root = writeApp({ ...SHOP, 'app/controllers/shop.js': using('till/cash') });
    const alias = { till: path.join(root, 'app/components/pay'), cash$: 'elsewhere' };
    const reached = async (options, preprocessors = []) => {
      const aliases = () =>
        webpackAliases({ options }, { registry: { load: () => preprocessors } });
      writeFiles(root, { 'app/components/cash.hbs': '' });
      return componentsIn(await build(root, { host: { aliases } }));
    };
    const packagerOptions = { webpackConfig: { resolve: { alias } } };
    const expected = ['pay/cash'];
    assert.deepEqual(await reached({ autoImport: { webpack: { resolve: { alias } } } }), expected);
    assert.deepEqual(
      await reached({ autoImport: { alias: { till: 'app/components/pay' } } }),
      expected,
    );
    assert.deepEqual(
      await reached({}, [{ _addon: { addonOptions: { packagerOptions } } }]),
      expected,
    );
    assert.deepEqual(await reached({}), ['cash', 'pay/cash'], 'with none, either may be meant');
  });

  test('Vite is asked, for a file, a folder and a stylesheet', async function (assert) {
    const root = writeApp({
      ...SHOP,
      'app/components/cart.gjs': `import 'look';\n<template><p></p></template>`,
      'app/components/cart.css': 'p { top: 0 }',
      'app/controllers/shop.js': `${using('till-7')} import.meta.glob('ways/*.gts');`,
      'app/components/bank.gts': '<template></template>',
      'app/components/cash.gts': '<template></template>',
    });
    const alias = [
      { find: /^till-\d$/, replacement: path.join(root, 'app/components/cart') },
      { find: 'ways', replacement: '/app/components/pay' },
      { find: 'own', replacement: 'app/components/pay' },
      { find: 'look', replacement: path.join(root, 'app/components/cart.css') },
    ];
    const { resolveConfig } = await import('vite');
    const given = { root, configFile: false, logLevel: 'silent', resolve: { alias } };
    const { host } = frameworkFor(await resolveConfig(given, 'build'));
    const pipeline = new Pipeline('production', {}, host);
    const rebuild = async () => builtFrom(root, await pipeline.compile(new Files(root)));

    const built = await rebuild();
    assert.deepEqual(componentsIn(built), ['cart', 'pay/bank']);
    assert.false(built.read('app/components/cart.gjs').includes('look'));
    writeFiles(root, { 'app/controllers/shop.js': using('own/cash') });
    assert.deepEqual(componentsIn(await rebuild()), ['pay/cash']);
  });

  test.each(
    "one that we can't see is guessed from the rest of the path, or from the name",
    [
      [using('@acme/ui/pay/gift'), ['pay/gift']],
      [using('~ui/cart.gjs'), ['cart']],
      [`import { Till } from '@kit'; export default { Till };`, ['cart']],
      [`import.meta.glob('$lib/pay/c*');`, ['pay/cash']],
      [using('listed/components/cart'), []],
    ],
    async function (assert, [code, expected]) {
      const files = {
        'package.json': json({ name: 'app', dependencies: { listed: '*' } }),
        'app/components/index.js': `export { default as Till } from './cart';`,
      };
      assert.deepEqual(await reachedThrough(code, files), expected);
    },
  );
});

suite('what a script reaches', function () {
  const PAY = ['pay/bank', 'pay/cash', 'pay/gift'];

  test.each(
    'by its imports',
    [
      [`import.meta.glob('../components/pay/*.{gjs,gts}')`, ['pay/bank', 'pay/cash']],
      [`import.meta.glob('/app/components/pay/**')`, PAY],
      [`import.meta.glob(['../components/*.gjs', 'app/components/*/*.gts'])`, ['cart', 'pay/bank']],
      [`import.meta.glob(['../**/*.g?s', '!**/cash.*', '!../components/cart.gjs'])`, ['pay/bank']],
      [`import.meta.glob('./c*.gjs', { base: '../components/pay' })`, ['pay/cash']],
      [`require.context('../components/pay')`, PAY],
      [
        `import { importSync as get } from '@embroider/macros'; get('../components/cart')`,
        ['cart'],
      ],
      [`require('app/components/pay/gift').default`, ['pay/gift']],
      ['import(`../components/pay/${way}.gts`)', ['pay/bank']],
      [`importSync('../components/pay/' + way)`, PAY],
      ['require(`${prefix}/components/${colour}-banner`)', ['red-banner']],
      ['import(`${folder}/${file}`)', []],
      ['import(`/usr/${file}`)', []],
      [`import.meta.glob('../../../../**/cash.gjs')`, ['pay/cash']],
    ],
    async function (assert, [code, expected]) {
      assert.deepEqual(await reachedThrough(code), expected);
    },
  );

  test.each(
    'by names',
    [
      ['owner.factoryFor(`component:${colour}-banner`)', ['red-banner']],
      [`owner.lookup('component:' + colour + '-banner')`, ['red-banner']],
      ['owner.lookup(`component:${name}`)', ['cart', ...PAY, 'red-banner']],
      ['element.id = `${id}-banner`', []],
      ['hbs`<Pay::Gift /> {{red-banner}}`', ['pay/gift', 'red-banner']],
      [
        `import compile from 'htmlbars-inline-precompile'; compile('<b><RedBanner>')`,
        ['red-banner'],
      ],
      ['precompileTemplate(\'{{component (concat "pay/" @way)}}\')', PAY],
      [
        `import { template } from '@ember/template-compiler'; import Till from '../components/cart';
        template('<Till />', { eval() { return eval(arguments[0]); } })`,
        ['cart'],
      ],
    ],
    async function (assert, [code, expected]) {
      assert.deepEqual(await reachedThrough(code), expected);
    },
  );

  test('an import comment in a template tag says what a lookup can give', async function (assert) {
    const built = await build({
      ...SHOP,
      'app/templates/till.gjs':
        'const find = (name) => lookup(`component:${name}`);\n<template>{{! import pay/cash cash-desk }}</template>',
    });
    assert.deepEqual(componentsIn(built, 'route:till'), ['pay/cash']);
    assert.deepEqual(
      built.warnings.map(({ code }) => code),
      ['unknown-component'],
    );
  });

  test('JSON, and scripts outside app/, count for the route that imports them', async function (assert) {
    const root = writeApp({
      ...SHOP,
      'app/controllers/shop.js': using('../../data/ways'),
      'data/ways.js': `import list from './ways.json'; export default list;`,
      'data/ways.json': json([{ label: 'The "cart"', view: 'pay/bank' }]),
    });
    const pipeline = new Pipeline('production');
    const rebuild = async () => builtFrom(root, await pipeline.compile(new Files(root)));
    const built = await rebuild();
    assert.deepEqual([componentsIn(built), componentsIn(built, 'route:about')], [['pay/bank'], []]);
    assert.strictEqual(built.read('data/ways.js'), undefined, 'they are not part of the output');

    writeFiles(root, { 'data/ways.json': json({ 'red-banner': true }) });
    assert.deepEqual(componentsIn(await rebuild()), ['red-banner']);
  });

  test("names in the app's config count for every route", async function (assert) {
    const built = await build({
      ...SHOP,
      'config/environment.js': `module.exports = () => ({ notices: { view: 'red-banner' }, ...require('./more') });`,
      'config/more.json': json({ drawer: 'cart' }),
    });
    assert.deepEqual(componentsIn(built, 'route:about'), ['cart', 'red-banner']);
  });

  test('prune keeps what a glob in an index file imports', async function (assert) {
    const files = {
      ...SHOP,
      'app/utils/ways.js': `export const ways = import.meta.glob('../components/pay/**');`,
    };
    assert.deepEqual((await build(files, { prune: true })).manifest.pruned, [
      'component:cart',
      'component:red-banner',
    ]);
  });

  test('taking out an import of its own stylesheet leaves valid code', async function (assert) {
    const { read } = await build({
      'app/components/x.hbs': '<p></p>',
      'app/components/x.css': 'p { top: 0 }',
      'app/components/x.js': `const a = require('./x.css'), b = await import('./x.css');`,
    });
    assert.strictEqual(
      read('app/components/x.js'),
      'const a = Object(), b = await Promise.resolve({});',
    );
  });
});
