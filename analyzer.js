'use strict';

// The class is the module itself, so a default import gives it under any bundler and in Node.

const { analyzeBlocks, Analyzer } = require('./dist/tools/analyzer');

module.exports = Analyzer;
module.exports.default = Analyzer;
module.exports.Analyzer = Analyzer;
module.exports.analyzeBlocks = analyzeBlocks;
