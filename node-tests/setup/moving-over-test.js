'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { toRecord } = require('../../dist/shared/diagnostics/format');
const { writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');
const { CONFIG, having, installed, optionsIn } = require('./helpers');

const BESIDE = { 'app/components/x.hbs': '<p></p>', 'app/components/x.css': 'p { top: 0 }' };
const INLINE = { 'app/components/x.hbs': '<p></p><style scoped>p { top: 0 }</style>' };
const TRANSFORM = {
  'babel.config.cjs': `module.exports = {\n  transforms: ['glimmer-scoped-css/ast-transform'] };`,
};

const GLIMMER = having({ 'glimmer-scoped-css': '^0.9.0' });

async function errorsOf(files, host) {
  const { diagnostics } = await new Pipeline('development', {}, host).check(
    new Files(writeApp(files)),
  );
  return diagnostics
    .map(toRecord)
    .filter(({ code }) => code === 'rival-package')
    .map(({ file, line }) => `${file}:${line}`);
}

suite('setting up an app that uses another package', function () {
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
      installed(having({ 'glimmer-scoped-css': '*' }, { type: 'module' })).config,
      `export default { dialect: 'glimmer-scoped-css' };`,
    );
  });

  test('a config that is an ES module is read again after an edit, also after a mistake', function (assert) {
    const { root, options } = installed(having({ 'glimmer-scoped-css': '*' }, { type: 'module' }));
    const after = (text) => (fs.writeFileSync(path.join(root, CONFIG), text), optionsIn(root));
    fs.writeFileSync(path.join(root, 'layer.js'), `export default 'app';`);
    assert.deepEqual(options, { dialect: 'glimmer-scoped-css' });
    assert.deepEqual(after('export default { layerName'), {});
    const edited = `import layerName from './layer.js';\nexport default { layerName };`;
    assert.deepEqual([after(edited), after(edited)], [{ layerName: 'app' }, { layerName: 'app' }]);
  });

  test('names each line to take out, as it is numbered afterwards, and is safe to run twice', function (assert) {
    const first = installed({
      ...having({ 'ember-scoped-css': '^2.0.4' }, { type: 'module' }),
      'pnpm-lock.yaml': '',
      'vite.config.mts': `import { scopedCSS as css } from 'ember-scoped-css/vite';\nexport default {\n  css: {},\n  plugins: [\n    ember(),\n    css({ layerName: 'app' as const }),\n  ],\n};`,
      'babel.config.cjs': `const { scopedCSS } = require('ember-scoped-css/babel');\nconst additionalRoots = ['routes/'];\nmodule.exports = [\nscopedCSS({ additionalRoots }),\nscopedCSS.template({ additionalRoots: ['routes/', 'pods/'] })];`,
    });
    assert.deepEqual(first.options, {
      dialect: 'ember-scoped-css',
      scopedCss: { version: '2.0.4', additionalRoots: ['routes/', 'pods/'] },
      layerName: 'app',
    });
    assert.deepEqual(first.printed.match(/\S+:\d+ {2}\S+/g), [
      'vite.config.mts:1  import',
      'vite.config.mts:8  css({',
      'babel.config.cjs:1  const',
      'babel.config.cjs:4  scopedCSS({',
      'babel.config.cjs:5  scopedCSS.template({',
    ]);
    assert.true(first.printed.includes('`pnpm remove ember-scoped-css`'));

    const second = installed(first.root);
    for (const file of [CONFIG, 'vite.config.mts'])
      assert.strictEqual(second.read(file), first.read(file));
    assert.strictEqual(second.printed, first.printed.split('\n').slice(2).join('\n'));
  });

  const inModules = (manifest) => ({
    'node_modules/ember-scoped-css/package.json': JSON.stringify(manifest),
  });
  test.each(
    'finds the version of ember-scoped-css',
    {
      installed: ['latest', inModules({ name: 'ember-scoped-css', version: '3.1.2' }), '3.1.2'],
      'locked by npm': [
        '*',
        { 'package-lock.json': '"node_modules/ember-scoped-css": {\n "version": "2.2.1"' },
        '2.2.1',
      ],
      'locked by pnpm': [
        'catalog:',
        {
          'pnpm-lock.yaml':
            '  ember-scoped-css-compat@10.0.0:\n  ember-scoped-css@0.24.3(a@1.0.0):',
        },
        '0.24.3',
      ],
      'locked by Yarn': [
        '^1.0.0',
        { 'yarn.lock': '"ember-scoped-css@npm:^1.0.0":\n  version: 1.1.0' },
        '1.1.0',
      ],
      'locked twice': [
        '~2.1',
        { 'pnpm-lock.yaml': '  ember-scoped-css@2.1.3:\n  ember-scoped-css@3.0.0:' },
        '2.1.0',
      ],
      'in a catalog': [
        'catalog:',
        { 'pnpm-workspace.yaml': 'catalog:\n  ember-scoped-css: ^2.0.4 # a' },
        '2.0.4',
      ],
      'in a choice': ['10.x || >=2.1.0 <3', {}, '2.1.0'],
      'in a workspace': ['workspace:^3.0.1', {}, '3.0.1'],
      'under its own name': ['npm:ember-scoped-css@^2.3.0', {}, '2.3.0'],
      'or not, of a fork': ['npm:fork@9.0.0', inModules({ name: 'fork', version: '9.0.0' })],
      'or not, from git': ['github:a/b#v2.0.0', {}],
      'or not, of a tag': ['latest', {}],
    },
    function (assert, [range, files, version]) {
      const { options, printed } = installed({
        ...having({ 'ember-scoped-css': range }),
        ...files,
      });
      assert.strictEqual(options.scopedCss?.version, version);
      assert.strictEqual(options.layerName, /^[01]\./.test(version) ? 'components' : undefined);
      assert.strictEqual(printed.includes('is not known'), version === undefined);
    },
  );

  test('prints no step that is not for this app', function (assert) {
    const stepsFor = (name, files) =>
      installed({ ...having({ [name]: '2.0.0', 'ember-stylegraph': '*' }), ...files }).printed;
    for (const name of ['ember-css-modules', 'embroider-css-modules', 'glimmer-scoped-css'])
      assert.true(/^ {2}1\. Uninstall/m.test(stepsFor(name)), name);
    const build = { 'ember-cli-build.js': `f({ cssModules: { extension: 'scss' } })` };
    assert.true(
      stepsFor('ember-css-modules', build).includes('from `cssModules` in ember-cli-build.js:1'),
    );
  });

  test("takes over a bundler's CSS Modules, and a tool that only the workspace lists", function (assert) {
    assert.deepEqual(installed({ 'app/components/x.module.css': '' }).options, {
      dialect: 'css-modules',
    });
    const { options, printed } = installed(TRANSFORM);
    assert.deepEqual(options, { dialect: 'glimmer-scoped-css' });
    assert.false(printed.includes('Uninstall'));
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

  test('reads an object key by key, and trusts no constant that may have changed', function (assert) {
    const { options, printed } = installed({
      ...having({ 'ember-css-modules': '*' }),
      'Brocfile.js': 'cssModules: (',
      'ember-cli-build.js': `// cssModules: 1\nconst last = ['a']; last.push('b');\no.cssModules = { headerModules: ['x', \`y\`], footerModules: last, plugins: [],\n...rest };`,
    });
    assert.deepEqual(options.cssModules, { headerModules: ['x', 'y'] });
    assert.deepEqual(printed.match(/`\S+ in \S+(?= is not a plain literal)/g), [
      '`cssModules.footerModules` in ember-cli-build.js:3',
      '`cssModules` in ember-cli-build.js:4',
    ]);
  });

  test('maps the options of CSS Blocks, and says what to do with the others', function (assert) {
    const blocks = (text, more) =>
      installed({
        ...having({ '@css-blocks/ember-cli': '*', ...more }),
        'ember-cli-build.js': `f({ 'css-blocks': ${text} })`,
      });
    const { options, printed } = blocks(`{
      entry: 'Shop',
      output: 'src/ui/styles/app.css',
      aliases: [{ alias: 'kit', path: path.join(__dirname, 'lib', 'kit') }],
      parserOpts: { preprocessors: { scss }, maxConcurrentCompiles: 2, importer: new Own() },
      analysisOpts: { validations: { 'no-class-pairs': false } },
      optimization: { enabled: isLive, rewriteIdents: false, removeUnusedStyles: true },
      novelty: 1,
    }`);
    assert.deepEqual(options, {
      dialect: 'blocks',
      outputMode: 'BEM_UNIQUE',
      entries: ['Shop'],
      aliases: { kit: 'lib/kit' },
      maxConcurrentCompiles: 2,
      validations: { 'no-class-pairs': false },
      optimize: { names: false },
    });
    assert.deepEqual(printed.match(/(?<=`css-blocks\.)\S+ in \S+/g), [
      'parserOpts.importer` in ember-cli-build.js:5',
      'output` in ember-cli-build.js:3',
      'parserOpts.preprocessors` in ember-cli-build.js:5',
      'optimization.enabled` in ember-cli-build.js:7',
      'novelty` in ember-cli-build.js:8',
    ]);
    assert.false(blocks('{ optimization: { enabled: false } }').options.optimize);
    const engines = { 'app/app.js': `engines = { shop: { services: ['css-blocks'] } };` };
    assert.true(
      installed({ ...having({ '@css-blocks/ember-app': '*' }), ...engines }).printed.includes(
        '`css-blocks` out of app/app.js',
      ),
    );
    assert.true(blocks(`{ optimization: { only: 'a' } }`).printed.includes('was not copied'));
    assert.true(blocks('load()').printed.includes('only running it would show'));
    assert.deepEqual(blocks('{}', { 'ember-css-modules': '*' }).options, {
      dialect: 'css-modules',
      outputMode: 'BEM_UNIQUE',
    });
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

suite('`stylegraph init`', function () {
  test('in a workspace, leads to each package that needs it', async function (assert) {
    const member = (name) =>
      JSON.stringify({
        name,
        devDependencies: { 'ember-source': '*', 'glimmer-scoped-css': '*', ui: '*' },
      });
    const root = writeApp({
      'apps/shop/package.json': member('shop'),
      'apps/shop/app/router.js': '',
      'ui/package.json': member('ui'),
      'ui/src/index.js': '',
    });
    fs.mkdirSync(path.join(root, 'node_modules'));
    fs.symlinkSync(path.join(root, 'ui'), path.join(root, 'node_modules/ui'), 'junction');

    const [top, shop] = await Promise.all(
      [['init'], ['init', 'apps/shop']].map((args) => stylegraph(root, args)),
    );
    assert.deepEqual(
      [top.status, top.stderr.match(/(?<=npx stylegraph init ).*/g)],
      [2, ['apps/shop', 'ui']],
    );
    assert.true(shop.stdout.includes('Run `npx stylegraph init ../../ui`'), shop.stdout);
    assert.deepEqual(optionsIn(path.join(root, 'apps/shop')), { dialect: 'glimmer-scoped-css' });
  });

  test('stops at a broken package.json', function (assert) {
    assert.throws(
      () => installed({ 'package.json': '{\n"name": "a",\n}' }),
      /package\.json:3:1.*Fix:/s,
    );
  });
});

suite('a build beside the package that it replaces', function () {
  const COMPAT = having({ 'ember-scoped-css-compat': '*' });

  test('stops at the line to remove', async function (assert) {
    assert.deepEqual(await errorsOf({ ...GLIMMER, ...TRANSFORM, ...INLINE }), [
      'babel.config.cjs:2',
    ]);
    assert.deepEqual(await errorsOf({ ...COMPAT, ...BESIDE }), ['package.json:4']);
    const block = { 'app/components/x.hbs': '<p></p>', 'app/components/x.block.css': '' };
    assert.deepEqual(await errorsOf({ ...having({ '@css-blocks/ember': '*' }), ...block }), [
      'package.json:4',
    ]);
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
