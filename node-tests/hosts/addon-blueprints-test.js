'use strict';

const { module: suite, test } = require('qunit');
const install = require('../../blueprints/ember-stylegraph');
const stylesheet = require('../../blueprints/stylesheet');
const { writeApp } = require('../helpers/app');

const US = { 'ember-stylegraph': '*' };

function warningsOf(blueprint, { pkg, isAddon = true, dummy }) {
  const warnings = [];
  const ui = { writeLine() {}, writeWarnLine: (text) => warnings.push(text) };
  const manifest = { name: 'kit', keywords: isAddon ? ['ember-addon'] : [], ...pkg };
  const project = { root: writeApp({ 'package.json': JSON.stringify(manifest) }), ui };
  blueprint.afterInstall({ project, ui, dummy });
  return warnings.join('\n');
}

suite('the blueprints in an addon', () => {
  test('say when its own stylesheets would not be built', (assert) => {
    for (const blueprint of [install, stylesheet]) {
      const pkg = { devDependencies: US };
      assert.true(warningsOf(blueprint, { pkg }).includes('under "dependencies"'));
      assert.strictEqual(warningsOf(blueprint, { pkg, isAddon: false }), '');
      assert.strictEqual(warningsOf(blueprint, { pkg: { dependencies: US } }), '');
    }
  });

  test("don't for a stylesheet of the dummy app", (assert) => {
    assert.strictEqual(warningsOf(stylesheet, { pkg: { devDependencies: US }, dummy: true }), '');
  });
});
