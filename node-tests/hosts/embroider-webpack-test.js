'use strict';

const QUnit = require('qunit');
const { testAppHost } = require('./helpers/app-suite');
const { embroiderApp } = require('./helpers/classic-app');

QUnit.module('Embroider with webpack', function (hooks) {
  testAppHost(hooks, embroiderApp);
});
