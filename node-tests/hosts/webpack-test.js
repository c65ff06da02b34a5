'use strict';

// The plugin with real webpack. The modules assign `className`, so that no JSX compiler is needed.

const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { StylegraphPlugin } = require('ember-stylegraph/webpack');
const { module: suite, test } = require('qunit');
const typescript = require('typescript');
const webpack = require('webpack');
const { writeApp, writeFiles } = require('../helpers/app');
const { eventually } = require('../helpers/cli');

const using = (name, more = '') =>
  `import s from './${name}.block.css'; window.${name}.className = s.a; ${more}`;
const APP = {
  'src/main.js': using('main', `import '~/shared'; window.later = () => import('./lazy');`),
  'src/admin.js': using('admin', `import '~/shared';`),
  'src/shared.js': using('shared'),
  'src/lazy.js': using('lazy'),
  'src/main.block.css': '.a { order: 1; background: url(dot.svg) } .unused { order: 9 }',
  'src/admin.block.css': '.a { z-index: 2 }',
  'src/shared.block.css': '.a { opacity: 0.3 }',
  'src/lazy.block.css': '.a { flex-grow: 4 }',
  'src/dot.svg': '<svg/>',
};

const SPLIT = { minChunkBytes: 0, outputCssFile: 'css/app.css' };

const propertiesIn = (css) => css.match(/(?<=[{;])[a-z-]+(?=:)/g).sort();

function configFor(root, plugin, { output, ...config } = {}) {
  return {
    context: root,
    mode: 'production',
    entry: './src/main.js',
    resolve: { alias: { '~': path.join(root, 'src') } },
    optimization: { minimize: false, chunkIds: 'named', moduleIds: 'named' },
    output: { path: path.join(root, 'dist'), clean: true, ...output },
    plugins: [plugin],
    ...config,
  };
}

function resultOf(root, stats) {
  const { errors, entrypoints } = stats.toJson({ all: false, errors: true, entrypoints: true });
  const read = (file) => fs.readFileSync(path.join(root, 'dist', file), 'utf8');
  const files =
    errors.length > 0 ? [] : fs.readdirSync(path.join(root, 'dist'), { recursive: true });
  const cssOf = (entry) =>
    entrypoints[entry].assets.map(({ name }) => name).filter((name) => name.endsWith('.css'));
  return {
    root,
    files: files.sort(),
    read,
    cssOf,
    hash: stats.hash,
    errors: errors.map(({ message }) => message),
  };
}

async function bundle(app, options, config) {
  const root = typeof app === 'string' ? app : writeApp(app);
  const compiler = webpack(
    configFor(
      root,
      options instanceof StylegraphPlugin ? options : new StylegraphPlugin(options),
      config,
    ),
  );
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  return resultOf(root, stats);
}

suite('JSX: the webpack plugin', function () {
  test('an entry starts with its subset, and an import() brings the whole', async function (assert) {
    const { files, read, cssOf } = await bundle(APP, SPLIT);
    assert.deepEqual(cssOf('main'), ['css/app-main.css']);
    assert.deepEqual(propertiesIn(read('css/app-main.css')), ['background', 'opacity', 'order']);
    assert.deepEqual(propertiesIn(read('css/app.css')), [
      'background',
      'flex-grow',
      'opacity',
      'order',
    ]);
    assert.true(read('main.js').includes('"css/app.css"'));
    assert.true(files.includes(`css/${/url\((.*?)\)/.exec(read('css/app-main.css'))[1]}`));
  });

  test('entries that a server may put in one page get one file', async function (assert) {
    const entry = { main: './src/main.js', admin: './src/admin.js' };
    const { read, cssOf } = await bundle(APP, SPLIT, { entry });
    assert.deepEqual([cssOf('main'), cssOf('admin')], [['css/app.css'], ['css/app.css']]);
    assert.deepEqual(propertiesIn(read('css/app-admin.css')), ['opacity', 'z-index']);
  });

  test("a block's import and its `url()` follow webpack's `resolve`", async function (assert) {
    const files = {
      ...APP,
      'src/shared.block.css':
        '@block far from "far.block.css"; :scope { extends: far } .a { fill: url(far.svg) }',
      'theme/far.block.css': '.a { opacity: 0.25 }',
      'theme/far.svg': '<svg/>',
    };
    const { errors, read, cssOf } = await bundle(
      files,
      {},
      { resolve: { modules: ['theme'], alias: { '~': '/src' } } },
    );
    assert.deepEqual(errors, []);
    assert.true(
      /\.25/.test(read(cssOf('main')[0])) && /far-\w{8}\.svg/.test(read(cssOf('main')[0])),
    );
  });

  test('names have content hashes when the scripts do, and follow the content', async function (assert) {
    const config = { output: { filename: '[name].[contenthash].js' }, devtool: 'source-map' };
    const plugin = new StylegraphPlugin();
    let told;
    plugin.onComplete(
      ({ assetPath, mapping }) => (told = [assetPath, mapping.files.has(assetPath)]),
    );
    const first = await bundle(APP, plugin, config);
    const [file] = first.cssOf('main');
    assert.deepEqual(told, [file, true]);
    assert.true(/^css-blocks\.[\da-f]{20}\.css$/.test(file), file);
    const { sources, sourcesContent } = JSON.parse(first.read(`${file}.map`));
    assert.true(
      sources.some((source) => source.endsWith('/./src/main.block.css')),
      `${sources}`,
    );
    assert.true(sourcesContent.includes(APP['src/main.block.css']));
    const script = first.files.find((one) => /^main.*js\.map$/.test(one));
    assert.true(JSON.parse(first.read(script)).sourcesContent.includes(APP['src/main.js']));

    assert.deepEqual((await bundle(APP, {}, config)).cssOf('main'), [file], 'in another folder');
    const changed = await bundle(
      { ...APP, 'src/shared.block.css': '.a { opacity: 0.4 }' },
      {},
      config,
    );
    assert.notDeepEqual(changed.cssOf('main'), [file]);
  });

  test("the mode, `optimization` and `compilationOptions` take CSS Blocks' meanings", async function (assert) {
    const cssWith = async (options, mode = 'production') =>
      (await bundle(APP, options, { mode })).read('css-blocks.css');
    assert.true(/\.main__a \{.*\.main__unused/s.test(await cssWith({}, 'development')));
    assert.false(
      /main|order:9/.test(await cssWith({ optimization: { enabled: true } }, 'development')),
    );
    assert.true((await cssWith({ optimization: false })).includes('.main__unused {'));
    assert.true(
      /^(?!.*order:9).*\.main__a\{/s.test(
        await cssWith({ optimization: { rewriteIdents: false } }),
      ),
    );
    assert.true(
      /^(?!.*main).*order:9/s.test(await cssWith({ optimization: { only: ['rewriteIdents'] } })),
    );
    assert.true(
      /\.main_\w{5}__a/.test(
        await cssWith({ compilationOptions: { outputMode: 'BEM_UNIQUE' } }, 'none'),
      ),
    );
    const { errors } = await bundle(APP, { outputCssFiles: 'a.css' });
    assert.true(errors[0].includes('no option called `outputCssFiles`'), errors[0]);
  });

  test('the events come in order, and webpack waits for the last', async function (assert) {
    const plugin = new StylegraphPlugin({ name: 'styles' });
    const seen = [];
    plugin.onCompilationExpiration(() => seen.push('expired'));
    plugin.onPendingCompilation((pending) =>
      pending.then((mapping) => seen.push(`mapping: ${!!mapping}`)),
    );
    plugin.onComplete(({ assetPath, mapping, optimizerActions, error }, done) =>
      setTimeout(
        () =>
          done(
            void seen.push(
              error?.name ??
                [assetPath, mapping.files.has(assetPath), optimizerActions.length].join(),
            ),
          ),
        20,
      ),
    );
    await bundle(APP, plugin);
    const { errors } = await bundle({ ...APP, 'src/lazy.block.css': '.a {' }, plugin);
    assert.deepEqual(seen, [
      'expired',
      'mapping: true',
      'css-blocks.css,true,3',
      'expired',
      'mapping: false',
      'BuildError',
    ]);
    assert.strictEqual(errors.length, 1);
    assert.true(
      /^src\/lazy.block.css:1:1: error/.test(errors[0]) && !errors[0].includes('    at '),
      errors[0],
    );
  });

  test('a block in a module that the analysis did not reach is an error with its fix', async function (assert) {
    const app = { ...APP, 'src/main.js': `require(['./lazy'], () => {});` };
    assert.true((await bundle(app)).errors[0].includes("`entries: ['src/lazy.js']`"));
    assert.true(
      (await bundle(app, { entries: ['src/lazy.js'] }))
        .read('css-blocks.css')
        .includes('flex-grow'),
    );
  });

  test('what a loader is given still passes the type checks that it did', async function (assert) {
    const root = writeApp({
      'src/main.tsx': `import s from './main.block.css';
        declare global { namespace JSX { interface IntrinsicElements { h2: { className?: string } } } }
        export const load: () => Promise<{ lazy: string }> = () => import('./lazy');
        export const all = (p: { className: string }, size?: string) => [
          <h2 {...p} />, <h2 className={size ? 'a' : 'b'} />, <h2 className={undefined} />,
          <h2 className={\`\${s.a} \${s.a.size(size)}\`} />,
        ];`,
      'src/lazy.tsx': `import s from './lazy.block.css'; export const lazy = 'a'; <h2 className={s.a} />;`,
      'src/main.block.css': 'h2 { top: 0 } .a[size=s] { top: 1px }',
      'src/lazy.block.css': APP['src/lazy.block.css'],
    });
    const plugin = new StylegraphPlugin({ minChunkBytes: 0 });
    let mapping;
    plugin.onComplete((result) => ({ mapping } = result));
    await bundle(root, plugin, { entry: './src/main.tsx' });
    const files = ['src/main.tsx', 'src/lazy.tsx'].map((file) => path.join(root, file));
    for (const file of files) fs.writeFileSync(file, mapping.rewrite(file).code);
    assert.true(fs.readFileSync(files[0], 'utf8').includes('__stylegraphCss'));
    const program = typescript.createProgram(files, {
      strict: true,
      jsx: typescript.JsxEmit.Preserve,
      types: [],
      skipLibCheck: true,
    });
    const mistakes = files.flatMap((file) =>
      program.getSemanticDiagnostics(program.getSourceFile(file)),
    );
    assert.deepEqual(
      mistakes.map(({ messageText }) => messageText),
      [],
    );
  });

  test('a cache on disk gives no stale classes', async function (assert) {
    const root = writeApp(APP);
    const config = { cache: { type: 'filesystem', cacheDirectory: path.join(root, 'cache') } };
    await bundle(root, {}, config);
    writeFiles(root, { 'src/lazy.block.css': '.a { opacity: 0.3 }' });
    const cached = (await bundle(root, {}, config)).read('main.js');
    assert.strictEqual(cached, (await bundle(root)).read('main.js'));
  });

  for (const mode of ['development', 'production']) {
    test(`after each edit, a watcher gives what a new build does, in ${mode}`, async function (assert) {
      const root = writeApp(APP);
      let latest;
      const config = { mode, cache: true, devtool: false };
      const watcher = webpack(configFor(root, new StylegraphPlugin(), config)).watch(
        {},
        (_, stats) => (latest = stats),
      );
      const outcomeOf = ({ errors, files, read }) =>
        JSON.stringify([errors, files.filter((file) => /\.(js|css)$/.test(file)).map(read)]);
      const app = { ...APP };
      const edits = [
        {},
        { 'src/shared.block.css': '.a { opacity: 0.5 }' },
        { 'src/shared.block.css': '@block base from "./base.block.css"; :scope { extends: base }' },
        { 'src/base.block.css': '.a { order: 1; top: 0 }' },
        { 'src/main.block.css': '.b { top: 0 }' },
        { 'src/main.block.css': ':scope { block-name: renamed } .a { top: 0 }' },
        { 'src/lazy.js': `import './admin';` },
      ];
      try {
        for (const edit of edits) {
          writeFiles(root, edit);
          const expected = outcomeOf(await bundle(Object.assign(app, edit), {}, config));
          const actual = () => latest && !watcher.running && outcomeOf(resultOf(root, latest));
          await eventually(() => actual() === expected);
          assert.strictEqual(actual(), expected, JSON.stringify(edit));
        }
      } finally {
        await promisify(watcher.close.bind(watcher))();
      }
    });
  }
});
