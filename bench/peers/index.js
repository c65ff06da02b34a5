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

/**
 * The template plugin of ember-scoped-css 2 or 3, for one template of a file in an app's folder. It
 * gives the stylesheets that the template now imports, as that package's Vite plugin loads them.
 */
function emberScopedCssPlugin(major, root, file, template, options = {}) {
  // It is written for a newer Node.
  RegExp.escape ??= (text) => text.replace(/[^\w]/g, '\\$&');
  const load = (name) => peer(`ember-scoped-css-${major}/src/${name}.js`);
  const { request } = load('lib/request');
  const styles = [];
  const importForSideEffect = (id) => {
    const isInline = request.is.inline(id);
    const { css, postfix, fileName } = request[isInline ? 'inline' : 'colocated'].decode(id);
    const beside = () => path.join(root, file, '..', path.basename(fileName));
    const written = isInline ? css : fs.readFileSync(beside(), 'utf8');
    styles.push(load('lib/css/rewrite').rewriteCss(written, postfix, file, options.layerName));
  };
  const { createPlugin } = load('build/template-plugin');
  const meta = { jsutils: { importForSideEffect } };
  const plugin = (env) => createPlugin(options)({ ...env, filename: path.join(root, file), meta });

  const before = process.cwd();
  process.chdir(root);
  try {
    return { template: withPlugin(template, plugin), styles };
  } finally {
    process.chdir(before);
  }
}

function withPlugin(template, plugin) {
  // CSS Blocks brings a parser here that is too old for today's templates.
  const { preprocess, print } = createRequire(path.join(__dirname, '../../'))('@glimmer/syntax');
  return print(preprocess(template, { plugins: { ast: [plugin] } }), { entityEncoding: 'raw' });
}

/** glimmer-scoped-css's own transform, for one template of a file. */
function glimmerScopedCss(filename, template, options = {}) {
  const { generateScopedCSSPlugin } = peer('glimmer-scoped-css/dist/ast-transform.js');
  const { decodeScopedCSSRequest } = peer('glimmer-scoped-css/dist/index.js');
  const styles = [];
  const jsutils = {
    importForSideEffect: (request) => styles.push(decodeScopedCSSRequest(request).css),
  };
  const plugin = (env) => generateScopedCSSPlugin(options)({ ...env, filename, meta: { jsutils } });
  return { template: withPlugin(template, plugin), styles };
}

module.exports = { emberScopedCss, emberScopedCssPlugin, glimmerScopedCss, peer };
