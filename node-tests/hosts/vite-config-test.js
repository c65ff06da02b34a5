'use strict';

const fs = require('node:fs');
const path = require('node:path');
const QUnit = require('qunit');
const blueprint = require('../../blueprints/ember-stylegraph');
const { writeApp } = require('../helpers/app');

const { test } = QUnit;

/** Runs the install blueprint in a Vite app, and gives the config afterwards. */
function install(config, { file = 'vite.config.mjs', dryRun } = {}) {
  const root = writeApp({ [file]: config });
  const warnings = [];
  blueprint.afterInstall({
    project: {
      root,
      isEmberCLIAddon: () => false,
      dependencies: () => ({ '@embroider/vite': '*' }),
    },
    ui: { writeLine() {}, writeWarnLine: (text) => warnings.push(text) },
    dryRun,
  });
  return { config: fs.readFileSync(path.join(root, file), 'utf8'), warnings };
}

const USUAL = `import { defineConfig } from 'vite';
import {
  ember,
} from '@embroider/vite';

export default defineConfig({
  optimizeDeps: { entries: ['app/**/*.js'] },
  plugins: [
    // ember(), once
    ember(),
  ],
});
`;

QUnit.module('`ember install` in a Vite app', function () {
  test.each('adds the plugin, once', ['mjs', 'js', 'ts'], function (assert, ending) {
    const file = `vite.config.${ending}`;
    const config = USUAL.replace(
      `vite';\n\n`,
      `vite';\nimport stylegraph from 'ember-stylegraph/vite';\n\n`,
    ).replace('    ember(),', '    stylegraph(),\n    ember(),');
    assert.deepEqual(install(USUAL, { file }), { config, warnings: [] });
    assert.deepEqual(install(config, { file }), { config, warnings: [] });
  });

  test("keeps to the file's style", function (assert) {
    assert.strictEqual(
      install(`import { ember } from "x"\r\nexport default { plugins: [a(), ember()] }`).config,
      `import { ember } from "x"\r\nimport stylegraph from "ember-stylegraph/vite"\r\nexport default { plugins: [a(), stylegraph(), ember()] }`,
    );
  });

  test('a dry run changes nothing', function (assert) {
    assert.strictEqual(install(USUAL, { dryRun: true }).config, USUAL);
  });

  test('gives the lines to add when their place is not plain', function (assert) {
    const shared = `import common from './common.js';\nexport default common;`;
    const { config, warnings } = install(shared);
    assert.strictEqual(config, shared);
    assert.true(/vite\.config\.mjs.*import stylegraph from.*stylegraph\(\)/s.test(warnings[0]));
  });
});
