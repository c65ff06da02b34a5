'use strict';

const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

// Builds the demo in tests/dummy. Like any other app, it needs no `stylegraph` options.
module.exports = function (defaults) {
  return new EmberAddon(defaults, {}).toTree();
};
