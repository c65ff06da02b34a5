'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const install = require('../../blueprints/ember-stylegraph');
const { Pipeline } = require('../../dist/build');
const { readOption } = require('../../dist/hosts/ember-cli/blueprints/move-over');
const { Files } = require('../../dist/project/files');
const { toRecord } = require('../../dist/shared/diagnostics/format');
const { SourceFile } = require('../../dist/shared/diagnostics/source-file');
const { writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const CONFIG = 'stylegraph.config.js';
const BESIDE = { 'app/components/x.hbs': '<p></p>', 'app/components/x.css': 'p { top: 0 }' };
const INLINE = { 'app/components/x.hbs': '<p></p><style scoped>p { top: 0 }</style>' };
const TRANSFORM = {
  'babel.config.cjs': `module.exports = {\n  transforms: ['glimmer-scoped-css/ast-transform'] };`,
};

const having = (devDependencies, more) => ({
  'package.json': JSON.stringify({ name: 'app', devDependencies, ...more }, null, 2),
});
const GLIMMER = having({ 'glimmer-scoped-css': '^0.9.0' });

function installed(files, dryRun) {
  const lines = [];
  const ui = { writeLine: (text) => lines.push(text), writeWarnLine: (text) => lines.push(text) };
  const root = writeApp(files);
  const project = { root, ui, pkg: {}, dependencies: () => ({}), isEmberCLIAddon: () => false };
  install.afterInstall({ project, ui, dryRun });
  const file = path.join(root, CONFIG);
  const config = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : undefined;
  return { root, config, printed: lines.join('\n') };
}

async function errorsOf(files, host) {
  const { diagnostics } = await new Pipeline('development', {}, host).check(
    new Files(writeApp(files)),
  );
  return diagnostics
    .map(toRecord)
    .filter(({ code }) => code === 'rival-package')
    .map(({ file, line }) => `${file}:${line}`);
}

suite('`ember install` in an app that uses another package', function () {
  test('writes the dialect, in the module format of the app', function (assert) {
    const { config, printed } = installed({ ...GLIMMER, ...TRANSFORM });
    assert.strictEqual(config, `module.exports = { dialect: 'glimmer-scoped-css' };`);
    for (const step of [
      'out of babel.config.cjs',
      'npm uninstall glimmer-scoped-css',
      'verify --before',
    ])
      assert.true(printed.includes(step), step);
    assert.strictEqual(
      installed(having({ 'ember-scoped-css': '^2.0.0' }, { type: 'module' })).config,
      `export default { dialect: 'ember-scoped-css' };`,
    );
  });

  test('copies the options that are literals, and names the others', function (assert) {
    const old = having({ 'ember-scoped-css': '^0.24.3' });
    const withLayer = (value) =>
      installed({
        ...old,
        'ember-cli-build.js': `new App({\n'ember-scoped-css': { layerName: ${value} } })`,
      });
    assert.true(installed(old).config.includes(`layerName: 'components'`), "the package's default");
    assert.true(withLayer('"app"').config.includes(`layerName: 'app'`));
    assert.true(withLayer('false').config.includes('layerName: false'));
    const { config, printed } = withLayer('process.env.LAYER');
    assert.false(config.includes('layerName'));
    assert.true(printed.includes('`layerName` in ember-cli-build.js:2 is not a plain literal'));

    const inAddon = installed({
      ...having({ 'glimmer-scoped-css': '*' }, { 'ember-addon': { paths: ['lib/setup'] } }),
      'lib/setup/index.js': 'installScopedCSS(registry, { noGlobal: true });',
    });
    assert.true(inAddon.config.includes('noGlobal: true'));
  });

  test('gives an app and its in-repo addon each their own options of CSS Modules', function (assert) {
    const peer = { 'ember-css-modules': '*' };
    const { root, config, printed } = installed({
      ...having(peer, { 'ember-addon': { paths: ['lib/kit'] } }),
      'lib/kit/package.json': JSON.stringify({ name: 'kit', dependencies: peer }),
      'lib/kit/addon/styles/addon.css': '',
      'lib/kit/index.js': `module.exports = { options: { cssModules: { extension: 'pcss', plugins: [f()] } } };`,
    });
    assert.strictEqual(config, `module.exports = { dialect: 'css-modules' };`);
    assert.deepEqual(require(path.join(root, 'lib/kit', CONFIG)), {
      dialect: 'css-modules',
      cssModules: { extension: 'pcss' },
    });
    assert.true(printed.includes('In lib/kit/package.json, list ember-stylegraph'), printed);
  });

  test('tells an app that imports plain .css files as modules', function (assert) {
    const configFor = (file) =>
      installed({ ...having({ 'embroider-css-modules': '*' }), [file]: '' }).config;
    assert.true(configFor('app/components/x.css').includes('onlyImported: true'));
    assert.false(configFor('app/components/x.module.css').includes('onlyImported'));
  });

  test("copies ember-component-css's options from the environment", function (assert) {
    const { root } = installed({
      ...having({ 'ember-component-css': '*' }),
      'config/environment.js': `ENV['ember-component-css'] = { namespacing: false, terseClassNames: true };`,
    });
    assert.deepEqual(require(path.join(root, CONFIG)), {
      dialect: 'ember-component-css',
      componentCss: { namespacing: false },
    });
  });

  test('reads an object key by key', function (assert) {
    const text = `// kit: 1\nENV['kit'] = { a: ['x', \`y\`], b: { c: 2 }, d: [f()], plugins: [], ...rest };`;
    const configs = [new SourceFile('broken.js', 'kit: ('), new SourceFile('c.js', text)];
    assert.deepEqual(readOption({ key: 'kit', except: ['plugins'] }, configs), {
      value: { a: ['x', 'y'], b: { c: 2 } },
      unread: ['`kit.d` in c.js:2', '`kit` in c.js:2'],
    });
    assert.deepEqual(readOption({ key: 'kit', only: ['b'] }, configs).value, { b: { c: 2 } });
  });

  test('writes nothing over a config, in a dry run, or with no such package', function (assert) {
    assert.strictEqual(installed({ ...GLIMMER, [CONFIG]: '// mine' }).config, '// mine');
    const { config, printed } = installed({ ...GLIMMER, 'stylegraph.config.mjs': '' });
    assert.strictEqual(config, undefined);
    assert.true(printed.includes(`Make sure that it has { dialect: 'glimmer-scoped-css' }`));
    assert.strictEqual(installed(GLIMMER, true).config, undefined);
    assert.strictEqual(installed({}).config, undefined);
  });

  test('of two packages, takes the one that runs', function (assert) {
    const { config, printed } = installed(
      having({ 'glimmer-scoped-css': '*', 'ember-scoped-css-compat': '*' }),
    );
    assert.true(config.includes(`'ember-scoped-css'`));
    assert.true(printed.includes('It also has glimmer-scoped-css'));
  });
});

suite('a build beside the package that it replaces', function () {
  const COMPAT = having({ 'ember-scoped-css-compat': '*' });

  test('stops at the line to remove', async function (assert) {
    assert.deepEqual(await errorsOf({ ...GLIMMER, ...TRANSFORM, ...INLINE }), [
      'babel.config.cjs:2',
    ]);
    assert.deepEqual(await errorsOf({ ...COMPAT, ...BESIDE }), ['package.json:4']);
    const vite = { 'vite.config.mjs': `import { scopedCSS } from 'ember-scoped-css/vite';` };
    assert.deepEqual(
      await errorsOf({ ...having({ 'ember-scoped-css': '*' }), ...vite, ...BESIDE }),
      ['vite.config.mjs:1'],
    );
  });

  test.each(
    'stops for an addon that only has to be installed',
    ['ember-css-modules', 'ember-component-css'],
    async function (assert, name) {
      const pod = { 'app/x/template.hbs': '<p></p>', 'app/x/styles.css': 'p { top: 0 }' };
      assert.deepEqual(await errorsOf({ ...having({ [name]: '*' }), ...pod }), ['package.json:4']);
    },
  );

  test.each(
    'goes on',
    {
      'beside a package that is only a helper': [
        { ...having({ 'embroider-css-modules': '*' }), ...BESIDE },
      ],
      'if that is only installed': [{ ...having({ 'ember-scoped-css': '*' }), ...BESIDE }],
      'if its line is a comment': [{ ...GLIMMER, ...INLINE, 'index.js': '// installScopedCSS(a)' }],
      'if that takes other files': [{ ...GLIMMER, ...TRANSFORM, ...BESIDE }],
      'with blocks': [
        { ...COMPAT, 'app/components/x.hbs': '<p></p>', 'app/components/x.block.css': '' },
      ],
      'beside CSS Blocks': [{ ...having({ '@css-blocks/core': '*' }), ...BESIDE }],
      'in a library, whose test app has it': [{ ...COMPAT, ...BESIDE }, { library: 'kit' }],
    },
    async function (assert, [files, host]) {
      assert.deepEqual(await errorsOf(files, host), []);
    },
  );

  test('the command line reads the app all the same', async function (assert) {
    const root = writeApp({ ...COMPAT, ...BESIDE });
    for (const command of ['check', 'graph'])
      assert.strictEqual((await stylegraph(root, [command])).status, 0, command);
  });
});
