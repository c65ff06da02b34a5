#!/usr/bin/env node
'use strict';

require('../dist/cli/heap').tuneHeap();
require('../dist/cli/main')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
