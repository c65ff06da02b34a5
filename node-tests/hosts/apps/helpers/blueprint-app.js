'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { App } = require('./app');
const { run } = require('./run');
const { CHECKOUT, scratchFolder } = require('./workspace');

const OLD_VERSION = '3.8.3';
const MODULE_UNIFICATION = { EMBER_CLI_MODULE_UNIFICATION: 'true' };

let generated;

/** The app of ember-module-unification-blueprint, on the ember-cli and Ember of its time. */
async function blueprintApp() {
  const app = new App(await copyOfBlueprint(), MODULE_UNIFICATION);
  app.remove('bower.json', 'yarn.lock');
  app.editPackage(({ devDependencies }) => {
    devDependencies['ember-cli'] = devDependencies['ember-source'] = OLD_VERSION;
    // The blueprint's version doesn't load on this Ember, which would fail every rendering test.
    delete devDependencies['ember-data'];
  });
  return app;
}

/** The same app after the edits in docs/module-unification.md, which keeps that page true. */
async function upgradedBlueprintApp() {
  const app = new App(await copyOfBlueprint());
  const page = fs.readFileSync(path.join(CHECKOUT, 'docs/module-unification.md'), 'utf8');
  const guide = page.split(/^## /m).find((section) => section.startsWith('Upgrade'));

  app.remove('bower.json', 'yarn.lock', 'tests/helpers');
  for (const [, file, code] of guide.matchAll(/^### `(.+?)`$.*?^```\w+\n(.*?)^```/gms)) {
    if (file === 'package.json') app.editPackage((pkg) => Object.assign(pkg, JSON.parse(code)));
    else app.write({ [file]: code });
  }
  for (const [, file, old, edited] of guide.matchAll(/^\| `(.+?)` +\| `(.+?)` +\| (?:`(.+)`)?/gm)) {
    app.replace(file, old, edited ?? '');
  }
  return app;
}

async function copyOfBlueprint() {
  const root = path.join(scratchFolder('app'), 'my-app');
  fs.cpSync(await (generated ??= generate()), root, { recursive: true });
  return root;
}

async function generate() {
  const tools = scratchFolder('ember-cli');
  await run('npm', ['install', '--prefix', tools, `ember-cli@${OLD_VERSION}`], { cwd: tools });

  const cwd = scratchFolder('blueprint');
  const args = ['new', 'my-app', '--blueprint', 'ember-module-unification-blueprint'];
  const skips = ['--skip-npm', '--skip-bower', '--skip-git', '--disable-analytics'];
  await run(path.join(tools, 'node_modules/.bin/ember'), [...args, ...skips], { cwd });

  const app = new App(path.join(cwd, 'my-app'));
  app.replace('.ember-cli', '"disableAnalytics": false', '"disableAnalytics": true');
  return app.root;
}

module.exports = { blueprintApp, upgradedBlueprintApp };
