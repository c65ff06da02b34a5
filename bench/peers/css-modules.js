'use strict';

// The builds of ember-css-modules and ember-component-css, without ember-cli around them.

const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { peer } = require('.');

const ours = createRequire(path.join(__dirname, '../../'));

/** Builds a Broccoli tree, and gives its files as text. */
async function filesOf(tree) {
  const builder = new (ours('broccoli').Builder)(tree);
  try {
    await builder.build();
    const locate = (file) => path.join(builder.outputPath, file);
    const files = peer('walk-sync')(builder.outputPath, { directories: false });
    return Object.fromEntries(files.map((file) => [file, fs.readFileSync(locate(file), 'utf8')]));
  } finally {
    await builder.cleanup();
  }
}

/**
 * Runs ember-css-modules on a package's source folder. It gives the joined CSS, each module's table
 * by the name that it is imported under, and the transform for templates.
 */
async function emberCssModules(folder, name, options = {}, addons = []) {
  const Funnel = ours('broccoli-funnel');
  const sources = new Funnel(folder, { destDir: name });
  const addon = Object.assign(Object.create(peer('ember-css-modules')), {
    _super: {},
    parent: { addons },
    app: { name, trees: { app: sources }, options: { sourcemaps: {} } },
    cssModulesOptions: options,
    notifyPlugins() {},
  });
  addon.init();

  addon.modulesPreprocessor.toTree(sources, '/');
  const outputPaths = { app: 'joined' };
  const joined = addon.outputStylesPreprocessor.toTree(sources, '/', '/', { outputPaths });
  const files = await filesOf(ours('broccoli-merge-trees')([addon.getModulesTree(), joined]));
  const tables = Object.entries(files)
    .filter(([file]) => file.endsWith('.js'))
    .map(([file, code]) => [file.slice(0, -3), JSON.parse(/\{.*\}/s.exec(code)[0])]);

  const { preprocess, print } = ours('@glimmer/syntax');
  const { plugin } = peer('ember-css-modules/lib/htmlbars-plugin').instantiate({
    fileExtension: addon.getFileExtension(),
  });
  const transform = (file, template) => {
    const ast = [(env) => plugin({ ...env, moduleName: `${name}/${file}` })];
    return print(preprocess(template, { plugins: { ast } }));
  };
  return { css: files.joined, tables: Object.fromEntries(tables), transform };
}

/** The source of its helper `local-class`, reading these tables in the place of loader.js. */
function localClassHelper(tables) {
  const loader = `const tables = ${JSON.stringify(tables)};
    const tableOf = (name) => tables[name] ?? tables[name + '/index'];
    const require = Object.assign((name) => ({ default: tableOf(name) }), { has: tableOf });`;
  return fs
    .readFileSync(
      path.join(__dirname, 'node_modules/ember-css-modules/addon/helpers/local-class.js'),
      'utf8',
    )
    .replace(/^import .* from '@ember\/debug';/m, 'const assert = () => {};')
    .replace(/^import .* from 'require';/m, () => loader);
}

/**
 * Runs ember-component-css on an app's source folder. It gives the files that it adds to app/styles,
 * `pod-styles` among them, and the class of each component and route.
 */
async function emberComponentCss(folder, addonConfig = {}) {
  const addon = Object.assign(Object.create(peer('ember-component-css')), {
    parent: {},
    projectRoot: folder,
    appConfig: {},
    addonConfig,
    classicStyleDir: 'component-styles',
    allowedStyleExtensions: ['css', 'scss'],
    _allPodStyles: [],
  });
  const styles = await filesOf(addon.processComponentStyles());
  const names = peer('ember-component-css/lib/component-names');
  const classes = Object.keys(styles)
    .filter((file) => !file.startsWith('pod-styles'))
    .map((file) =>
      [names.path, names.class].map((read) => read.call(names, file, addon.classicStyleDir)),
    );
  return { styles, classes: Object.fromEntries(classes) };
}

module.exports = { emberComponentCss, emberCssModules, localClassHelper };
