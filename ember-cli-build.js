'use strict';

const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

// Builds the demo in tests/dummy. It is so small that, left alone, it would not be split by route.
module.exports = function (defaults) {
  return new EmberAddon(defaults, { stylegraph: { minChunkBytes: 0 } }).toTree();
};
