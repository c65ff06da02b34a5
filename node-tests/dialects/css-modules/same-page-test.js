'use strict';

const path = require('node:path');
const { module: suite } = require('qunit');
const sass = require('sass');
const { emberCssModules, localClassHelper } = require('../../../bench/peers/css-modules');
const { writeApp } = require('../../helpers/app');
const { asBuilt, testAgainstPeer } = require('../../helpers/same-as-peer');
const { setupStage } = require('../../helpers/stage');
const { RandomApp } = require('./random-app');

async function buildWithPeer(files, { cssModules }) {
  const isSass = cssModules.extension === 'scss';
  const { css, tables, transform } = await emberCssModules(
    path.join(writeApp(files), 'app'),
    'app',
    { ...cssModules, postcssOptions: isSass ? { syntax: require('postcss-scss') } : {} },
  );
  const sources = Object.entries(files)
    .filter(([file]) => !file.endsWith('css'))
    .map(([file, text]) => [
      file,
      file.endsWith('.hbs') ? transform(path.posix.relative('app', file), text) : text,
    ]);
  return asBuilt(
    { ...Object.fromEntries(sources), 'app/helpers/local-class.js': localClassHelper(tables) },
    isSass ? sass.compileString(css).css : css,
  );
}

suite("dialect: 'css-modules', against ember-css-modules", function (hooks) {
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
});
