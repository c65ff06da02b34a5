'use strict';

const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../../dist/build');
const { Files } = require('../../../dist/project/files');
const { build: build, components, writeApp, writeFiles } = require('../../helpers/app');
const { blockApp, from } = require('./helpers');

const using = (request) => blockApp('<p o:class="a"></p>', `@export o from "${request}";`);
const FOUND = '.a { order: 77 }';

suite('importing blocks', function () {
  test.each(
    'a block is found',
    {
      'by an alias': [
        'kit/o.block.css',
        { 'vendor/kit/o.block.css': FOUND },
        { aliases: { kit: 'vendor/kit' } },
      ],
      'in a package': ['kit/o.block.css', { 'node_modules/kit/o.block.css': FOUND }],
      "as a package's main": [
        '@a/kit',
        {
          'node_modules/@a/kit/package.json': '{ "css-blocks": { "main": "m.css" } }',
          'node_modules/@a/kit/m.css': FOUND,
        },
      ],
      "as a package's index": [
        'kit',
        { 'node_modules/kit/package.json': '{}', 'node_modules/kit/blocks/index.block.css': FOUND },
      ],
      'in Sass': [
        './o.block.scss',
        { 'src/ui/components/x/o.block.scss': '$n: 77; .a { order: $n }' },
      ],
    },
    async function (assert, [request, files, options]) {
      assert.strictEqual(
        (await build({ ...using(request), ...files }, options)).css,
        '.a{order:77}',
      );
    },
  );

  test('a custom importer gets importerData, is asked once, and its failure is located', async function (assert) {
    const asked = [];
    const importer = {
      identifier: (from, request) => request,
      async import(identifier, { importerData }) {
        asked.push(identifier);
        if (!importerData[identifier]) throw new Error('no such thing');
        return { contents: importerData[identifier], syntax: 'css', defaultName: 'made' };
      },
    };
    const options = { importer, importerData: { theme: FOUND }, env: 'development' };
    const { css } = await build(
      { ...using('theme'), ...components({ y: ['', '@export o from "theme";'] }) },
      options,
    );
    assert.deepEqual([css.split(' ')[0], asked], ['.made__a', ['theme']]);
    await assert.rejects(
      build(using('none'), options),
      /stylesheet\.css:1:1: error: The importer failed on `none`: no such thing/,
    );
  });

  test('the css preprocessor is chained unless that is turned off', async function (assert) {
    const files = { ...using('./o.block.less'), 'src/ui/components/x/o.block.less': '' };
    const preprocessors = {
      less: () => ({ content: FOUND }),
      css: (file, content) => ({ content: content.replace('77', '88') }),
    };
    assert.true((await build(files, { preprocessors })).css.includes('88'));
    assert.true(
      (await build(files, { preprocessors, disablePreprocessChaining: true })).css.includes('77'),
    );
  });

  test('maxConcurrentCompiles bounds the preprocessors at work', async function (assert) {
    let [running, most] = [0, 0];
    const css = async (file, content) => {
      most = Math.max(most, ++running);
      await sleep(1);
      running--;
      return { content };
    };
    await build(components(Object.fromEntries([...'abcde'].map((name) => [name, ['', '']]))), {
      preprocessors: { css },
      maxConcurrentCompiles: 2,
    });
    assert.strictEqual(most, 2);
  });

  test.each(
    "CSS Blocks' own config is honoured",
    {
      'as JSON, with extends and module paths': {
        'css-blocks.config.json': '{ "extends": "conf/base.json", "rootDir": "." }',
        'conf/base.json': '{ "outputMode": "BEM_UNIQUE", "preprocessors": "pre.js" }',
        'conf/pre.js': `module.exports = { css: (file, content) => ({ content: content.replace('1', '77') }) };`,
      },
      'in package.json': {
        'package.json':
          '{ "css-blocks": { "outputMode": "BEM_UNIQUE", "preprocessors": "pre.js" } }',
        'pre.js': `module.exports = { css: (file, content) => ({ content: content.replace('1', '77') }) };`,
      },
    },
    async function (assert, config) {
      const { css } = await build(
        { ...blockApp('', ':scope { order: 1 }'), ...config },
        { env: 'development' },
      );
      assert.true(/^\.x_\w{5} \{\s+order: 77/.test(css), css);
    },
  );

  test('an edit compiles that file again and no other, and reaches the blocks that depend on it', async function (assert) {
    const compiled = [];
    const css = (file, content) => (compiled.push(path.basename(file)), { content });
    const root = writeApp({
      ...blockApp('', `@block o ${from('o')} :scope { implements: o }`, { o: '' }),
      ...components({ y: ['', `@block o ${from('o')}`] }),
    });
    const pipeline = new Pipeline('development', { preprocessors: { css } });
    await pipeline.compile(new Files(root));
    assert.deepEqual(compiled.splice(0).sort(), [
      'o.block.css',
      'stylesheet.css',
      'stylesheet.css',
    ]);

    writeFiles(root, { 'src/ui/styles/o.block.css': '.a {}' });
    await assert.rejects(pipeline.compile(new Files(root)), /lacks `\.a`/);
    assert.deepEqual(compiled, ['o.block.css']);
  });
});
