'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** Loads a file of a peer, installing the peers first if need be. They stay out of our own tree. */
function peer(file) {
  if (!fs.existsSync(path.join(__dirname, 'node_modules/.package-lock.json'))) {
    execFileSync('npm', ['ci'], {
      cwd: __dirname,
      stdio: ['ignore', 'ignore', 'inherit'],
      shell: process.platform === 'win32',
    });
  }
  return require(path.join(__dirname, 'node_modules', file));
}

/** ember-scoped-css's own two transforms, for one stylesheet and the templates beside it. */
function emberScopedCss(name, css, templates) {
  const lib = (file) => peer(`ember-scoped-css/src/lib/${file}.js`);
  const hash = lib('path/hash-from-module-path').hash(name);
  const { classes, tags } = lib('getClassesTagsFromCss').default(css);
  return {
    css: lib('rewriteCss').default(css, hash, name),
    templates: templates.map((template) =>
      lib('rewriteHbs').default(template, classes, tags, hash),
    ),
  };
}

module.exports = { emberScopedCss, peer };
