'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');

/** Loads a file of a peer, installing the peers first if need be. They stay out of our own tree. */
function peer(file) {
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(file);
  const isThere = (one) => fs.existsSync(path.join(__dirname, 'node_modules', one));
  if (!isThere('.package-lock.json') || !isThere(name)) {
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

/** glimmer-scoped-css's own transform, for one template of a file. */
function glimmerScopedCss(filename, template, options = {}) {
  // CSS Blocks brings a parser here that is too old for today's templates.
  const { preprocess, print } = createRequire(path.join(__dirname, '../../'))('@glimmer/syntax');
  const { generateScopedCSSPlugin } = peer('glimmer-scoped-css/dist/ast-transform.js');
  const { decodeScopedCSSRequest } = peer('glimmer-scoped-css/dist/index.js');
  const styles = [];
  const jsutils = {
    importForSideEffect: (request) => styles.push(decodeScopedCSSRequest(request).css),
  };
  const plugin = (env) => generateScopedCSSPlugin(options)({ ...env, filename, meta: { jsutils } });
  const tree = preprocess(template, { plugins: { ast: [plugin] } });
  return { template: print(tree), styles };
}

module.exports = { emberScopedCss, glimmerScopedCss, peer };
