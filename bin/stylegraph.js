#!/usr/bin/env node
'use strict';

const { setFlagsFromString } = require('node:v8');

// A build keeps most of what it makes, so the nursery should be at its full size from the start.
setFlagsFromString('--semi-space-growth-factor=16');
// Each step runs once, and is often over before V8 has compiled a large inlined version of it.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
// For the same reason, only code that stays hot is worth optimizing. Node 22 has no such flag.
if (parseInt(process.versions.node) < 21) setFlagsFromString('--interrupt-budget=500000');

require('../dist/tools/cli/main')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
