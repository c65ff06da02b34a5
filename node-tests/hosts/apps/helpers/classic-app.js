'use strict';

const path = require('node:path');
const { App } = require('./app');
const { run } = require('./run');
const { CHECKOUT, scratchFolder } = require('./workspace');

const BLUEPRINT = path.join(CHECKOUT, 'node_modules/@ember-tooling/classic-build-app-blueprint');

/** Ember 7 is beyond Embroider's webpack build, and newer webpacks break ember-auto-import. */
const DEPENDENCIES = {
  'ember-engines': '~0.13.1',
  'ember-source': '~6.12.0',
  webpack: '~5.105.0',
};

const AUTOPREFIXER = { 'ember-cli-autoprefixer': '^2.0.0' };

const EMBROIDER = {
  '@embroider/compat': '^3.9.4',
  '@embroider/core': '^3.5.10',
  '@embroider/webpack': '^4.1.2',
};

const EMBROIDER_BUILD = `
  require('@embroider/compat').compatBuild(app, require('@embroider/webpack').Webpack, {
    staticAddonTestSupportTrees: true,
    staticAddonTrees: true,
    staticEmberSource: true,
  })
`;

/** The app of ember-cli's blueprint for the classic build, less its linters. */
async function generate(dependencies) {
  const cwd = scratchFolder('classic');
  const skips = ['--skip-npm', '--skip-git', '--no-welcome', '--no-ember-data', '--no-warp-drive'];
  const ember = path.join(CHECKOUT, 'node_modules/.bin/ember');
  await run(ember, ['new', 'my-app', '--blueprint', BLUEPRINT, ...skips], { cwd });

  const app = new App(path.join(cwd, 'my-app'));
  app.editPackage((pkg) => {
    const all = Object.entries({ ...pkg.devDependencies, ...DEPENDENCIES, ...dependencies });
    const kept = all.filter(([name, version]) => version && !/lint|prettier/.test(name));
    pkg.devDependencies = Object.fromEntries(kept);
    delete pkg.scripts;
  });
  // ember-engines needs Ember as AMD.
  app.replace(
    'config/optional-features.json',
    '"use-ember-modules": true',
    '"use-ember-modules": false',
  );
  return app;
}

async function classicApp() {
  const app = await generate({
    ...AUTOPREFIXER,
    'ember-asset-loader': '^1.0.0',
    'ember-cli-fastboot': '~4.1.5',
    'ember-cli-sass': '^11.0.1',
    sass: '^1.70.0',
  });
  app.replace('config/targets.js', 'browsers,', `browsers, node: 'current',`);
  // This way round, ember-engines wraps the router after the loader has.
  app.replace('app/app.js', 'import config', `import './router';\nimport config`);
  return app;
}

async function embroiderApp() {
  const app = await generate({
    ...EMBROIDER,
    ...AUTOPREFIXER,
    '@embroider/router': '^2.1.8',
    'ember-cli-sri': null,
    'ember-cli-terser': null,
  });
  useEmbroider(app);
  // It is this router that loads a lazy engine.
  app.replace('app/router.js', '@ember/routing/router', '@embroider/router');
  return app;
}

function useEmbroider(app) {
  return app.replace('ember-cli-build.js', 'app.toTree()', EMBROIDER_BUILD.trim());
}

module.exports = { classicApp, EMBROIDER, embroiderApp, generate, useEmbroider };
