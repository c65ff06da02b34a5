'use strict';

// Runs every Node test but the slow ones in hosts/apps/, a folder to a core.
// Arguments go to QUnit, which then runs once for all folders: `-- --filter keyframes`.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { qunit, root, runSuites } = require('./run-suites');

const tests = fs
  .readdirSync(path.join(root, 'node-tests'), { recursive: true })
  .map((file) => `node-tests/${file.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('-test.js') && !file.startsWith('node-tests/hosts/apps/'))
  .sort();

const folderOf = (file) => file.split('/')[1];

const args = process.argv.slice(2);
if (args.length > 0) {
  const options = { cwd: root, stdio: 'inherit' };
  process.exitCode = spawnSync(process.execPath, [qunit, ...args, ...tests], options).status ?? 1;
} else {
  const folders = [...new Set(tests.map(folderOf))];
  const suites = folders.map((name) => ({
    name,
    files: tests.filter((file) => folderOf(file) === name),
  }));
  // The slowest go first, so that no core is idle while one of them ends.
  const isSlow = ({ name }) => ['build', 'dialects', 'tools'].includes(name);
  runSuites(suites.sort((a, b) => isSlow(b) - isSlow(a)));
}
