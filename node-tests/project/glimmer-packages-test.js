'use strict';

// Why lib/project/module-unification/ and the analyzer don't leave more to these two packages.

const { buildResolutionMap } = require('@glimmer/resolution-map-builder');
const { default: GlimmerAnalyzer, Project } = require('glimmer-analyzer');
const { module: suite, test } = require('qunit');
const {
  EMBER_MODULES,
  withStylesheets,
} = require('../../dist/project/module-unification/module-config');
const { writeApp } = require('../helpers/app');

const CARD = 'src/ui/components/x-card';
const mapOf = (files) =>
  buildResolutionMap({
    projectDir: writeApp(files),
    modulePrefix: 'app',
    moduleConfig: withStylesheets(EMBER_MODULES),
  });
const analyzerOf = (template) =>
  new GlimmerAnalyzer(
    writeApp({ 'src/ui/components/x-app/template.hbs': template, [`${CARD}/template.hbs`]: '' }),
  );

suite('what the Glimmer packages get wrong', function () {
  test("the map builder's walk maps stray files, or throws on them", function (assert) {
    assert.true('helper:/app/components/x-card/logo' in mapOf({ [`${CARD}/logo.png`]: '' }));
    assert.true('service:/app/services/old/a' in mapOf({ 'src/services-old/a.js': '' }));
    assert.throws(() => mapOf({ [`${CARD}/a.png`]: '', [`${CARD}/a.svg`]: '' }), /collision/);
    assert.throws(() => mapOf({ [`${CARD}/-old/a.js`]: '' }), /not configured/);
  });

  test("glimmer-analyzer's default config has no routes, stylesheets or -components", function (assert) {
    const mapWith = (file) => new Project(writeApp({ [file]: '' })).map;
    assert.true(
      'template:/app/main/ui/routes/a/template' in mapWith('src/ui/routes/a/template.hbs'),
    );
    assert.true('component:/app/components/x-card/stylesheet' in mapWith(`${CARD}/stylesheet.css`));
    assert.throws(() => mapWith(`${CARD}/-components/a/template.hbs`), /not configured/);
  });

  test('its analysis, and so its map for an entry point, misses most calls', function (assert) {
    const isFound = (template) =>
      'template:/app/components/x-card' in analyzerOf(template).resolutionMapForEntryPoint('x-app');
    const calls = [
      '<x-card />',
      '<XCard />',
      '{{x-card}}',
      '{{#x-card}}{{/x-card}}',
      '{{component "x-card"}}',
    ];
    assert.deepEqual(calls.filter(isFound), ['<x-card />']);
    assert.throws(() => isFound('{{(helper 1)}}'));
  });
});
