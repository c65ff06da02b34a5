'use strict';

const path = require('node:path');
const { module: suite } = require('qunit');
const sass = require('sass');
const { emberComponentCss } = require('../../../bench/peers/css-modules');
const { scratchFolder, writeApp, writeFiles } = require('../../helpers/app');
const { asBuilt, testAgainstPeer } = require('../../helpers/same-as-peer');
const { setupStage } = require('../../helpers/stage');
const { RandomApp } = require('./random-app');

/** Its run-time code doesn't load on today's Ember, so a base class gives the classes by name as that does. */
const baseClass = (classes) => `import Component from '@ember/component';
  export default Component.extend({
    init() {
      this._super(...arguments);
      this.styleNamespace = ${JSON.stringify(classes)}[this._debugContainerKey.split(':')[1]] ?? '';
      if (this.styleNamespace && this.tagName !== '')
        this.classNames = [...this.classNames, this.styleNamespace];
    },
  });`;

async function buildWithPeer(files) {
  const folder = path.join(writeApp(files), 'app');
  const { styles, classes } = await emberComponentCss(folder);
  const withImports = (css) =>
    css.replace(/@import ['"](.*?)['"];/g, (_, file) =>
      withImports(styles[file] ?? files[`app/styles/${file}`]),
    );
  const css = files['app/styles/app.css']
    ? withImports(files['app/styles/app.css'])
    : sass.compileString(files['app/styles/app.scss'], {
        loadPaths: [writeFiles(scratchFolder(), styles), path.join(folder, 'styles')],
        logger: sass.Logger.silent,
      }).css;

  const sources = Object.entries(files)
    .filter(([file]) => !file.endsWith('css'))
    .map(([file, text]) => [file, text.replace('@ember/component', 'app/base')]);
  const controller = `import Controller from '@ember/controller';
    export default Controller.extend({ styleNamespace: '${classes.application}' });`;
  return asBuilt(
    {
      ...Object.fromEntries(sources),
      'app/base.js': baseClass(classes),
      'app/controllers/application.js': controller,
    },
    css,
  );
}

suite("dialect: 'ember-component-css', against that package", function (hooks) {
  setupStage(hooks);

  testAgainstPeer({
    apps: 6,
    states: [{ on: false }, { on: true }],
    appOf: (seed) => new RandomApp(seed),
    buildWithPeer,
  });
});
