'use strict';

const QUnit = require('qunit');
const { having, installed } = require('./helpers');

const { test } = QUnit;
const US = { 'ember-stylegraph': '*' };

/** Sets up a Vite app, and gives its config afterwards, with the steps that are left. */
function install(config, { file = 'vite.config.mjs', dryRun } = {}) {
  const { read, printed } = installed({ ...having(US), [file]: config }, dryRun);
  return { config: read(file), steps: printed.split(/^ +\d\. /m).slice(1) };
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

QUnit.module('setting up a bundler', function () {
  test.each('adds the plugin, once', ['mjs', 'js', 'ts', 'mts'], function (assert, ending) {
    const file = `vite.config.${ending}`;
    const config = USUAL.replace(
      `vite';\n\n`,
      `vite';\nimport stylegraph from 'ember-stylegraph/vite';\n\n`,
    ).replace('    // ember()', '    stylegraph(),\n    // ember()');
    assert.deepEqual(install(USUAL, { file }), { config, steps: [] });
    assert.deepEqual(install(config, { file }), { config, steps: [] });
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
    const { config, steps } = install(shared);
    assert.strictEqual(config, shared);
    assert.true(/vite\.config\.mjs.*import stylegraph from.*stylegraph\(\)/s.test(steps[0]));
  });

  test("gives a v2 addon's Rollup config the plugin, and leaves a classic app's Vite alone", function (assert) {
    const start = `import data from './a.json' with { type: 'json' };`;
    const rest = `\nexport default {\n  plugins: [\n    // Entries\n    addon.publicEntrypoints([]),\n  ],\n};`;
    const addon = having(US, { keywords: ['ember-addon'], 'ember-addon': { version: 2 } });
    assert.strictEqual(
      installed({ ...addon, 'rollup.config.mjs': start + rest }).read('rollup.config.mjs'),
      `${start}\nimport stylegraph from 'ember-stylegraph/rollup';${rest.replace('    //', '    stylegraph(),\n    //')}`,
    );
    const classic = installed({ ...having(US), 'ember-cli-build.js': '', 'vite.config.js': USUAL });
    assert.strictEqual(classic.read('vite.config.js'), USUAL);
    assert.strictEqual(classic.printed, 'Put a .css file of the same name beside any template.');
  });
});
