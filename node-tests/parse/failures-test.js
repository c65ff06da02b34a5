'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { toRecord } = require('../../dist/shared/diagnostics/format');
const { build, writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const X = { 'app/components/x.hbs': '<p></p>' };
const TWO = {
  ...X,
  'app/components/x.css': '\np { top: 0 }',
  'app/components/y.hbs': '<p></p>',
  'app/components/y.css': 'p { top: 0 }',
};
const TAILWIND = {
  ...X,
  'package.json': '{ "name": "app", "devDependencies": { "@tailwindcss/vite": "*" } }',
  'vite.config.js': `import tailwind from '@tailwindcss/vite';`,
};
const withStep = (body) => ({
  ...TWO,
  'stylegraph.config.js': `module.exports = { preprocessors: { css() {\n${body} } } };`,
});
const withPlugin = (body) => ({
  'postcss.config.js': `module.exports = { plugins: [{ postcssPlugin: 'p',\n${body} }] };`,
});

async function errorsOf(files) {
  const root = writeApp(files);
  if (!fs.existsSync(`${root}/node_modules`))
    fs.symlinkSync(path.join(__dirname, '../../node_modules'), `${root}/node_modules`, 'junction');
  const { diagnostics } = await new Pipeline('production').check(new Files(root));
  return diagnostics.map(toRecord);
}
const placeOf = ({ file, line, column }) => `${path.basename(file)}:${line}:${column}`;

suite('what a preprocessor throws', function () {
  test.each(
    'a failure of the tool is reported once, and not in a stylesheet',
    {
      'a bug in a function': [withStep('null.x;'), 'stylegraph.config.js:2:6'],
      'an error with no place': [
        withStep(`throw new Error('No binary');`),
        'stylegraph.config.js:2:7',
      ],
      'no result': [withStep(''), 'stylegraph.config.js:1:20'],
      'a bug in a plugin': [
        { ...TWO, ...withPlugin('Rule: (rule) => rule.a.b') },
        'postcss.config.js:2:24',
      ],
      'a broken install': [
        {
          ...X,
          'app/components/x.scss': 'p { top: 0 }',
          'package.json': '{ "devDependencies": {\n"sass": "*" } }',
          'node_modules/sass/index.js': 'throw new Error("No binary");',
        },
        'package.json:2:2',
      ],
    },
    async function (assert, [files, place]) {
      const errors = await errorsOf(files);
      assert.deepEqual(errors.map(placeOf), [place]);
      assert.true(/^The preprocessor for \.s?css files failed/.test(errors[0].message));
    },
  );

  test.each(
    'a mistake is reported where it was written',
    {
      'in Less': [{ ...X, 'app/components/x.less': 'p {\n  top: @nope;\n}' }, 'x.less:2:8'],
      'in `@apply`': [
        { ...TAILWIND, 'app/components/x.css': '/* nope */ .nope, p {\n  @apply nope;\n}' },
        'x.css:2:10',
      ],
      'in an imported `@apply`': [
        {
          ...TAILWIND,
          'app/components/x.css': '@import "../../a.css";',
          'a.css': '\np { @apply a:b }',
        },
        'a.css:2:12',
      ],
      'in a place that Tailwind names in its message': [
        { ...TAILWIND, 'app/components/x.css': 'p { @apply flex }\nb { top: 0' },
        'x.css:2:1',
      ],
      'that a plugin blames on the whole file': [
        {
          ...X,
          'app/components/x.css': 'p {\n  @apply nope;\n}',
          ...withPlugin('Once(root) { throw root.error("Cannot apply `nope`") }'),
        },
        'x.css:2:10',
      ],
      'at the node that a plugin refused': [
        {
          ...X,
          'app/components/x.css': 'p {\n  top: 0 }',
          ...withPlugin('Declaration() { throw new Error("No top") }'),
        },
        'x.css:2:3',
      ],
      'in a module that the config requires': [
        { ...X, 'stylegraph.config.js': `require('./a');`, 'a.js': '\nnull.x;' },
        'a.js:2:6',
      ],
    },
    async function (assert, [files, place]) {
      assert.deepEqual((await errorsOf(files)).map(placeOf), [place]);
    },
  );

  test('a broken source map stops nothing', async function (assert) {
    const { css } = await build(withStep(`return { content: 'p { order: 1 }', sourceMap: '{' };`));
    assert.true(css.includes('order:1'));
  });

  test('one that never answers fails the command', async function (assert) {
    const root = writeApp(withStep('return new Promise(() => {});'));
    const { status, stderr } = await stylegraph(root, ['check']);
    assert.deepEqual([status, stderr.includes('never gave its result')], [1, true]);
  });
});
