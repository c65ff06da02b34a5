'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { cssPipelineOf } = require('../../dist/hosts/ember-cli/build-options');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { build: build, builtFrom, writeApp, writeFiles } = require('../helpers/app');
const { POSTCSS_CONFIG } = require('../hosts/apps/helpers/postcss-config');

const X = { 'app/components/x.hbs': '<p></p>' };
const DOUBLED = { ...X, 'app/components/x.css': 'p { top: DOUBLE(2px) }' };
const loaderRule = (options) => ({
  'ember-cli-build.js': `module.exports = {\n  use: [{ loader: 'postcss-loader', options: { ${options} } }] };`,
});

/** Builds an app that has these packages of ours installed. */
async function buildWith(packages, files, hostOf = () => ({})) {
  const root = writeApp(files);
  fs.mkdirSync(path.join(root, 'node_modules'));
  for (const name of packages) {
    const installed = path.join(__dirname, '../../node_modules', name);
    fs.symlinkSync(installed, path.join(root, 'node_modules', name), 'junction');
  }
  const pipeline = new Pipeline('production', {}, hostOf(root));
  return builtFrom(root, await pipeline.compile(new Files(root)));
}

suite("the host's CSS pipeline", function () {
  test('a PostCSS config applies, unless `preprocessors` has an entry for css', async function (assert) {
    const files = { ...DOUBLED, 'postcss.config.js': POSTCSS_CONFIG };
    assert.strictEqual((await build(files)).css, '.a{top:4px}');
    assert.strictEqual(
      (await build(files, { preprocessors: { css: [] } })).css,
      '.a{top:DOUBLE(2px)}',
    );
  });

  test('one that does not load is an error there, with a way round', async function (assert) {
    await assert.rejects(
      build({ ...DOUBLED, '.postcssrc.json': '{ "plugins": { "postcss-absent": {} } }' }),
      /^BuildError: \.postcssrc\.json:1:1: [^]*postcss-absent[^]*css: \[\]/,
    );
  });

  test('a plugin that strips comments leaves `@dynamic`', async function (assert) {
    const strip = {
      postcssPlugin: 'strip',
      Comment: (node) => /^!/.test(node.text) || node.remove(),
    };
    const { css } = await build(
      {
        'app/components/x.hbs': '<p class={{@a}}></p>',
        'app/components/x.css': '/* @dynamic */ .on { top: 0 }',
      },
      { preprocessors: { css: [strip] } },
    );
    assert.true(css.includes('.on{top:0}'), css);
  });

  test('plugins see imported files, and each rule keeps its conditions and its file', async function (assert) {
    const { css, warnings } = await build(
      {
        ...X,
        'app/components/x.css': '@import "../styles/gaps.css" layer(base) print;\np { top: $gap }',
        'app/styles/gaps.css': '@import "./more.css";\ni { @apply x; }',
        'app/styles/more.css': '$gap: 3px; p { left: $gap }',
      },
      { preprocessors: { css: [require('postcss-simple-vars')()] } },
    );
    assert.true(/@layer base\{@media print\{\.\w+\{left:3px/.test(css) && /top:3px/.test(css), css);
    assert.propContains(
      warnings.find(({ code }) => code === 'unprocessed-directive'),
      { file: 'app/styles/gaps.css', line: 2 },
    );
  });

  test('a global part that needs the variables of its importer is read with that', async function (assert) {
    const { warnings } = await build(
      {
        ...DOUBLED,
        'app/styles/app.css': '@import "./gaps.css"; @import "./a-part.css";',
        'app/styles/gaps.css': '$gap: 3px;',
        'app/styles/a-part.css': 'i { top: $gap }',
      },
      { preprocessors: { css: [require('postcss-simple-vars')()] } },
    );
    assert.deepEqual(warnings, []);
  });

  test('an imported file stays unmarked for glimmer-scoped-css, and a circle is reported', async function (assert) {
    const options = {
      env: 'development',
      preprocessors: { css: [{ postcssPlugin: 'idle', Once() {} }] },
    };
    const { css } = await build(
      {
        'app/components/x.hbs': '<p></p><style scoped>@import "../a.css"; p { top: 0 }</style>',
        'app/a.css': 'i { top: 1px }',
      },
      { ...options, dialect: 'glimmer-scoped-css' },
    );
    assert.deepEqual(css.match(/^[ip].?/gm), ['i ', 'p[']);
    await assert.rejects(
      build(
        {
          ...X,
          'app/components/x.css': '@import "../a.css";',
          'app/a.css': '\n@import "components/x.css";',
        },
        options,
      ),
      /app\/a.css:2:1: error: These imports are circular/,
    );
  });

  test.each(
    "a plugin's warning is shown where its cause was written",
    {
      'in an imported file': [
        {
          'app/components/x.css': '@import "./a.css";',
          'app/components/a.css': '\n\np { top: 0 }',
        },
        'a.css:3',
      ],
      'in Sass': [{ 'app/components/x.scss': '$a: 0;\n\n\np {\n top: $a }' }, 'x.scss:5'],
      'in a block, which is still built': [
        {
          'app/components/x.hbs': '<p block:scope></p>',
          'app/components/x.block.css': ':scope {\n top: 0 }',
        },
        'x.block.css:2',
      ],
    },
    async function (assert, [files, place]) {
      const fussy = {
        postcssPlugin: 'fussy',
        Declaration: (node, { result }) => node.warn(result, 'No.'),
      };
      const { css, warnings } = await build(
        { ...X, ...files },
        { preprocessors: { css: [fussy] } },
      );
      assert.deepEqual(
        warnings.map(
          ({ file, line, code, message }) => `${path.basename(file)}:${line} ${code} ${message}`,
        ),
        [`${place} preprocessor-warning fussy: No.`],
      );
      assert.true(css.includes('top:0'));
    },
  );

  test('a plugin runs again when a file in its `dir-dependency` is added or changed', async function (assert) {
    const root = writeApp({
      ...X,
      'app/components/x.css': 'p { order: SUM }',
      'tokens/a.txt': '1',
    });
    const dir = path.join(root, 'tokens');
    let runs = 0;
    const summing = {
      postcssPlugin: 'summing',
      Once(css, { result }) {
        runs++;
        const files = fs.readdirSync(dir).filter((file) => file.endsWith('.txt'));
        const sum = files.reduce((all, file) => all + Number(fs.readFileSync(`${dir}/${file}`)), 0);
        css.replaceValues(/SUM/, String(sum));
        result.messages.push({ type: 'dir-dependency', dir, glob: '*.txt' });
      },
    };
    const pipeline = new Pipeline('production', { preprocessors: { css: [summing] } });
    const after = async (files) =>
      builtFrom(writeFiles(root, files), await pipeline.compile(new Files(root))).css;
    assert.strictEqual(await after({}), '.a{order:1}');
    assert.strictEqual(await after({ 'tokens/b.txt': '2' }), '.a{order:3}');
    assert.strictEqual(await after({ 'tokens/a.txt': '5' }), '.a{order:7}');
    await after({ 'tokens/notes.md': '' });
    assert.strictEqual(runs, 3);
  });

  test('plugins inside a webpack rule draw one warning, whose fix ends it', async function (assert) {
    const files = {
      ...DOUBLED,
      'app/components/y.hbs': '<p></p>',
      'app/components/y.css': 'p { top: 0 }',
      ...loaderRule(`postcssOptions: { plugins: [['postcss-preset-env', {}]] }`),
    };
    const { warnings } = await build(files);
    assert.deepEqual(
      warnings.map(({ code, file, line }) => `${file}:${line} ${code}`),
      ['ember-cli-build.js:2 skipped-css-step'],
    );
    assert.true(warnings[0].fix.includes(`css: [require('postcss-preset-env')()]`));
    assert.deepEqual((await build(files, { preprocessors: { css: [] } })).warnings, []);
  });

  test.each(
    'no warning where nothing is skipped',
    {
      'the rule uses the config': {
        ...DOUBLED,
        ...loaderRule(''),
        'postcss.config.js': POSTCSS_CONFIG,
      },
      'the rule is commented out': { ...DOUBLED, 'ember-cli-build.js': `// 'postcss-loader'` },
      'nothing is scoped': { ...X, ...loaderRule('') },
    },
    async function (assert, files) {
      assert.deepEqual((await build(files)).warnings, []);
    },
  );

  test("a Sass mistake that a webpack rule's options would prevent says so", async function (assert) {
    await assert.rejects(
      build({
        ...X,
        'app/components/x.scss': 'p { top: $gap }',
        'ember-cli-build.js': `({ loader: 'sass-loader', options: { additionalData: '$gap: 0;' } })`,
      }),
      /Undefined variable[^]*sass-loader[^]*preprocessors: \{ scss/,
    );
  });

  test("ember-cli-postcss's plugins and ember-cli-less's paths apply", async function (assert) {
    const unit = ({ to }) => ({
      postcssPlugin: 'unit',
      Declaration: (node) => void (node.value = node.value.replace('px', to)),
    });
    const options = {
      lessOptions: { paths: ['theme'] },
      postcssOptions: { compile: { plugins: [{ module: unit, options: { to: 'em' } }] } },
    };
    const self = { registry: { load: () => [] } };
    const { css } = await buildWith(
      ['less'],
      {
        ...X,
        'app/components/x.less': '@import "gaps"; p { top: @gap }',
        'theme/gaps.less': '@gap: 3px;',
      },
      (root) => ({ cssPipeline: cssPipelineOf({ options, project: { root } }, self, []) }),
    );
    assert.strictEqual(css, '.a{top:3em}');
  });

  test('with no host, include paths are read from ember-cli-build.js', async function (assert) {
    const { css } = await build({
      ...X,
      'app/components/x.scss': '@use "gaps"; p { top: gaps.$gap }',
      'theme/_gaps.scss': '$gap: 3px;',
      'ember-cli-build.js': `new EmberApp({ sassOptions: { includePaths: ['theme'] } })`,
    });
    assert.strictEqual(css, '.a{top:3px}');
  });

  test("and Vite's options from its config, with warnings still on the line written", async function (assert) {
    const { css, warnings } = await buildWith(['vite'], {
      ...X,
      'app/components/x.scss': 'p { top: $gap }\n.gone { top: 0 }',
      'vite.config.mjs': `export default { css: { preprocessorOptions: { scss: { additionalData: '\\n\\n$gap: 3px;\\n' } } } };`,
    });
    assert.strictEqual(css, '.a{top:3px}');
    assert.propContains(warnings[0], { file: 'app/components/x.scss', line: 2, column: 1 });
  });
});
