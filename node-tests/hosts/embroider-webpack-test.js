'use strict';

const QUnit = require('qunit');
const { testAppHost } = require('./helpers/app-suite');
const { embroiderApp } = require('./helpers/classic-app');

QUnit.module('Embroider with webpack', function (hooks) {
  // Embroider gives a lazy engine its own copy of the CSS of each v1 addon that it depends on.
  testAppHost(hooks, embroiderApp, { repeatsSharedAddons: true });
});
