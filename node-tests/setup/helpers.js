'use strict';

const fs = require('node:fs');
const path = require('node:path');
const blueprint = require('../../blueprints/ember-stylegraph');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { writeApp } = require('../helpers/app');

const CONFIG = 'stylegraph.config.js';

const having = (devDependencies, more) => ({
  'package.json': JSON.stringify({ name: 'app', devDependencies, ...more }, null, 2),
});

/** Runs the install blueprint, in a new app or in a folder. `options` are as a build loads them. */
function installed(app, dryRun) {
  const lines = [];
  const ui = { writeLine: (text) => lines.push(text), writeWarnLine: (text) => lines.push(text) };
  const root = typeof app === 'string' ? app : writeApp(app);
  blueprint.afterInstall({ project: { root }, ui, dryRun });
  const read = (file) =>
    fs.existsSync(path.join(root, file))
      ? fs.readFileSync(path.join(root, file), 'utf8')
      : undefined;
  return {
    root,
    read,
    config: read(CONFIG)?.trim(),
    options: optionsIn(root),
    printed: lines.join('\n'),
  };
}

function optionsIn(root) {
  return new Pipeline('development').settings(new Files(root), []).options;
}

module.exports = { CONFIG, having, installed, optionsIn };
