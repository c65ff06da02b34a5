'use strict';

// Runs every Node test but the slow ones in hosts/apps/. Arguments go to QUnit: `-- --filter keyframes`.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const qunit = path.join(root, 'node_modules/qunit/bin/qunit.js');

const tests = fs
  .readdirSync(path.join(root, 'node-tests'), { recursive: true })
  .map((file) => `node-tests/${file.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('-test.js') && !file.startsWith('node-tests/hosts/apps/'))
  .sort();

const args = [qunit, ...process.argv.slice(2), ...tests];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1;
