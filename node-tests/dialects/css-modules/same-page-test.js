'use strict';

const path = require('node:path');
const { module: suite } = require('qunit');
const sass = require('sass');
const { emberCssModules, localClassHelper } = require('../../../bench/peers/css-modules');
const { writeApp } = require('../../helpers/app');
const { asBuilt, testAgainstPeer } = require('../../helpers/same-as-peer');
const { setupStage } = require('../../helpers/stage');
const { RandomApp } = require('./random-app');
const { RandomBundledApp } = require('./random-bundled-app');
const { withListsSpelledOut } = require('./random-rules');

const IMPORT = /^import styles from '(.*)';/;

const writeForPeer = (files) =>
  writeApp(
    Object.fromEntries(
      Object.entries(files).map(([file, text]) => [file, withListsSpelledOut(text)]),
    ),
  );

async function buildWithPeer(files, { cssModules }) {
  const isSass = cssModules.extension === 'scss';
  const folder = path.join(writeForPeer(files), 'app');
  const { css, tables, transform } = await emberCssModules(folder, 'app', {
    ...cssModules,
    postcssOptions: isSass ? { syntax: require('postcss-scss') } : {},
  });
  const sources = Object.entries(files)
    .filter(([file]) => !file.endsWith('css'))
    .map(([file, text]) => [
      file,
      file.endsWith('.hbs') ? transform(path.posix.relative('app', file), text) : text,
    ]);
  return asBuilt(
    { ...Object.fromEntries(sources), 'app/helpers/local-class.js': localClassHelper(tables) },
    isSass
      ? sass.compileString(css, { loadPaths: [`${folder}/styles`], logger: sass.Logger.silent }).css
      : css,
  );
}

/** Vite builds the modules in the order of their scripts, and each script gets its table. */
async function buildWithVite(files, { host }) {
  const sources = Object.entries(files).filter(([file]) => !file.endsWith('css'));
  const entry = sources
    .flatMap(([, text]) => IMPORT.exec(text)?.[1] ?? [])
    .map((request, i) => `import s${i} from '${request}'; keep(s${i});`);
  const input = 'app/components/all.js';
  const root = writeForPeer({ ...files, [input]: entry.join('') });
  const tables = {};
  const getJSON = (file, table) => (tables[`./${path.basename(file)}`] = table);

  const { NODE_ENV } = process.env;
  const { build } = await import('vite');
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    css: { postcss: {}, modules: { ...host.options.css.modules, getJSON } },
    build: { write: false, cssMinify: false, rollupOptions: { input: path.join(root, input) } },
  });
  // Vite sets it for the whole process.
  if (NODE_ENV === undefined) delete process.env.NODE_ENV;

  const withTable = (text) =>
    text.replace(IMPORT, (_, request) => `const styles = ${JSON.stringify(tables[request])};`);
  return asBuilt(
    Object.fromEntries(sources.map(([file, text]) => [file, withTable(text)])),
    String(output.find(({ fileName }) => fileName.endsWith('.css')).source),
  );
}

suite("dialect: 'css-modules', against ember-css-modules and Vite", function (hooks) {
  setupStage(hooks);

  testAgainstPeer({
    apps: 6,
    states: [
      { on: false, value: 'c unknown', size: 's' },
      { on: true, value: 'b size-l', size: 'xl' },
    ],
    appOf: (seed) => new RandomApp(seed),
    buildWithPeer,
  });

  testAgainstPeer({
    title: 'a random app with `x.module.css` looks the same',
    apps: 4,
    states: [{ on: false }, { on: true }],
    appOf: (seed) => new RandomBundledApp(seed),
    buildWithPeer: buildWithVite,
  });
});
