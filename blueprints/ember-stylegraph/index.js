'use strict';

module.exports = require('../../dist/hosts/ember-cli/blueprints/install').installBlueprint;
