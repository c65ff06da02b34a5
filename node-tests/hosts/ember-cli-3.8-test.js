'use strict';

const QUnit = require('qunit');
const { blueprintApp } = require('./helpers/blueprint-app');
const { testHost } = require('./helpers/host-suite');

QUnit.module('ember-cli 3.8, with module unification', function (hooks) {
  testHost(hooks, blueprintApp, { bareRoot: 'div:has(> #bare)' });
});
