'use strict';

const QUnit = require('qunit');
const { until } = require('./helpers/gate');
const { builtInto, jsxApp } = require('./helpers/jsx-app');
const { jsxSuite } = require('./helpers/jsx-suite');
const { setupBrowser } = require('./helpers/page');
const { start } = require('./helpers/run');
const { isWhole } = require('./helpers/swap');
const { scratchFolder } = require('./helpers/workspace');

QUnit.config.testTimeout = 600_000;

const pageOf = (script = '') =>
  `<!doctype html><html><head><title>Shop</title></head><body><main></main>${script}</body></html>`;

const REACT = {
  hooks: 'react',
  render: (element, into) =>
    `import { createRoot } from 'react-dom/client'; createRoot(${into}).render(${element});`,
};

const WEBPACK_CONFIG = `
  const { StylegraphPlugin } = require('ember-stylegraph/webpack');
  const HtmlPlugin = require('html-webpack-plugin');
  const CssMinimizer = require('css-minimizer-webpack-plugin');
  const ExtractPlugin = require('mini-css-extract-plugin');
  const presets = [['@babel/preset-react', { runtime: 'automatic' }], '@babel/preset-typescript'];
  const compilers = {
    babel: { loader: 'babel-loader', options: { presets } },
    esbuild: { loader: 'esbuild-loader', options: { jsx: 'automatic' } },
  };
  module.exports = ({ compiler = 'babel', cdn, minimizes }, { mode }) => ({
    entry: { main: './src/main.jsx', admin: './src/admin.jsx' },
    output: {
      filename: mode === 'production' ? '[name].[contenthash].js' : '[name].js',
      ...(cdn && { publicPath: cdn, crossOriginLoading: 'anonymous' }),
    },
    optimization: { minimizer: ['...', minimizes && new CssMinimizer()] },
    resolve: { extensions: ['.js', '.jsx', '.tsx'], alias: { '@': __dirname + '/src' } },
    module: {
      rules: [
        { test: /\\.[jt]sx$/, ...compilers[compiler] },
        { test: /\\.css$/, use: [mode === 'production' ? ExtractPlugin.loader : 'style-loader', 'css-loader'] },
      ],
    },
    plugins: [
      new StylegraphPlugin({ minChunkBytes: 0 }),
      new ExtractPlugin(),
      new HtmlPlugin({ template: 'page.html', chunks: ['main'] }),
      new HtmlPlugin({ template: 'page.html', chunks: ['admin'], filename: 'admin.html' }),
    ],
  });`;

QUnit.module('React, with webpack', function (hooks) {
  const browser = setupBrowser(hooks);

  hooks.before(async function () {
    // With webpack 5.114 a minified React app renders nothing, also without this plugin.
    const packages =
      `react@19 react-dom@19 webpack@~5.105 webpack-cli@7 webpack-dev-server@5 html-webpack-plugin@5
      mini-css-extract-plugin@2 css-loader@7 style-loader@4 esbuild-loader@4 babel-loader@10 @babel/core@7
      css-minimizer-webpack-plugin@7 @babel/preset-react@7 @babel/preset-typescript@7`.split(/\s+/);
    const app = (this.app = await jsxApp(REACT, packages, {
      'webpack.config.js': WEBPACK_CONFIG,
      'page.html': pageOf(),
    }));

    this.build = async (...flags) => {
      const site = scratchFolder('production');
      return builtInto(
        site,
        await app.exec('webpack', ['--mode', 'production', '-o', site, ...flags]),
      );
    };
    this.buildFor = (cdn) => this.build('--env', `cdn=${cdn}`);
    this.serve = async () => {
      const args = ['serve', '--mode', 'development', '--host', '127.0.0.1', '--port', 'auto'];
      const job = start(app.locate('node_modules/.bin/webpack'), args, { cwd: app.root });
      await until(() => !job.isRunning() || job.output.includes('compiled'));
      return { url: /Loopback: (\S+)\//.exec(job.output)[1], stop: job.stop };
    };
    this.production = await this.build();
  });

  jsxSuite(browser);

  QUnit.test('a CSS minimizer leaves our files as they are', async function (assert) {
    const minimized = await this.build('--env', 'minimizes');
    const cssOf = ({ files, read }, start) =>
      files
        .filter((file) => file.startsWith(start) && file.endsWith('.css'))
        .map(read)
        .sort();
    assert.deepEqual(cssOf(minimized, 'css-blocks'), cssOf(this.production, 'css-blocks'));
    assert.notDeepEqual(cssOf(minimized, 'main'), cssOf(this.production, 'main'), 'but not others');
  });

  QUnit.test('another loader gives the same CSS and the same page', async function (assert) {
    const other = await this.build('--env', 'compiler=esbuild');
    const cssOf = ({ files }) => files.filter((file) => file.endsWith('.css')).sort();
    assert.deepEqual(cssOf(other), cssOf(this.production));
    const page = await browser.openBuild(other);
    await page.raw.click('#load');
    assert.strictEqual(await page.style('#later', 'flex-grow'), '7001');
  });
});

const PREACT = {
  hooks: 'preact/hooks',
  render: (element, into) => `import { render } from 'preact'; render(${element}, ${into});`,
};

const VITE_CONFIG = `
  import preact from '@preact/preset-vite';
  import stylegraph from 'ember-stylegraph/vite';
  export default {
    plugins: [preact(), stylegraph({ minChunkBytes: 0 })],
    resolve: { alias: { '@': import.meta.dirname + '/src' } },
    build: { rollupOptions: { input: ['index.html', 'admin.html'] } },
  };`;

QUnit.module('Preact, with Vite', function (hooks) {
  const browser = setupBrowser(hooks);

  hooks.before(async function () {
    const app = (this.app = await jsxApp(
      PREACT,
      ['preact@11', 'vite@~8.4', '@preact/preset-vite@2', '@babel/core@7'],
      {
        'vite.config.mjs': VITE_CONFIG,
        'index.html': pageOf('<script type="module" src="/src/main.jsx"></script>'),
        'admin.html': pageOf(`<script type="module">import './src/admin.jsx';</script>`),
      },
    ));
    this.build = () => app.build('production');
    this.buildFor = async (cdn) => {
      const site = scratchFolder('cdn');
      return builtInto(site, await app.exec('vite', ['build', '--base', cdn, '--outDir', site]));
    };
    this.serve = () => app.serve();
    this.production = await this.build();
  });

  jsxSuite(browser);

  QUnit.test("a server's build has the browser's classes", async function (assert) {
    await this.app.exec('vite', ['build', '--ssr', 'src/later.jsx', '--outDir', 'server']);
    const page = await browser.openBuild(this.production);
    await page.raw.click('#load');
    const name = await page.attribute('#later', 'class');
    assert.true(this.app.read('server/later.mjs').includes(`"${name}"`), name);
  });

  QUnit.test(
    'a mistake stays in the overlay until it is fixed, also in a new module',
    async function (assert) {
      const { app } = this;
      const server = await this.serve();
      browser.defer(server.stop);
      const page = await browser.open(server.url, {
        prepare: (blank) => blank.setDefaultTimeout(90_000),
        // The new module is refused while it has the mistake.
        tolerates: /favicon|\/src\/fresh\.jsx/,
      });
      const overlay = page.raw.locator('vite-error-overlay');
      await page.shows('Tabs');
      browser.defer(app.replace('src/tabs.tsx', '>Tabs<', '>Edited<'));
      await page.shows('Edited');

      browser.defer(
        app.write({
          'src/fresh.jsx': `import s from './later.block.css'; export const Fresh = () => <i id="fresh" className={s.oops} />;`,
        }),
      );
      app.write({
        'src/tabs.tsx': `import { Fresh } from './fresh';${app.read('src/tabs.tsx').replace('</nav>', '<Fresh /></nav>')}`,
      });
      await overlay.getByText('no class `oops`').first().waitFor();
      await page.raw.reload();
      await overlay.getByText('no class `oops`').first().waitFor();
      browser.defer(app.replace('src/later.block.css', ':scope', '.oops { order: 6 } :scope'));
      await page.gets('#fresh', 'order', '6');
      assert.strictEqual(await overlay.count(), 0);
    },
  );

  QUnit.test(
    'a URL from the top names a file of the project, or of public/ under a base',
    async function (assert) {
      const svg = (id) => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}"/>`;
      const css = ':scope { background: url(/src/a.svg), url(/b.svg), url(/api/c.svg) }';
      browser.defer(
        this.app.write({
          'src/a.svg': svg('a'),
          'public/b.svg': svg('b'),
          'src/later.block.css': css,
        }),
      );
      const site = scratchFolder('base');
      const { files, read } = builtInto(
        site,
        await this.app.exec('vite', ['build', '--base', '/shop/', '--outDir', site]),
      );
      const urls = read(files.find((file) => isWhole(`/${file}`))).match(/(?<=url\().*?(?=\))/g);
      assert.deepEqual(
        [read(`assets/${urls[0]}`), urls[1], read('b.svg'), urls[2]],
        [svg('a'), '/shop/b.svg', svg('b'), '/api/c.svg'],
      );
    },
  );

  QUnit.test('a mistake fails the build with its place, and no stack', async function (assert) {
    browser.defer(this.app.replace('src/later.jsx', '{later}', '{later.none}'));
    const { message } = await this.build().catch((error) => error);
    assert.true(message.includes('src/later.jsx:2:'), message);
    assert.false(/ember-stylegraph\/dist/.test(message), message);
  });
});
