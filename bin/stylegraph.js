#!/usr/bin/env node
'use strict';

// A build keeps most of what it makes, so the nursery should be at its full size from the start.
require('node:v8').setFlagsFromString('--semi-space-growth-factor=16');

require('../dist/cli/main')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
