'use strict';

// Runs the slow tests in node-tests/hosts/apps, a host to a core. Words pick hosts: `-- classic 3.8`.

const fs = require('node:fs');
const path = require('node:path');
const { root, runSuites } = require('./run-suites');

const FOLDER = 'node-tests/hosts/apps';

const words = process.argv.slice(2);
const tests = fs
  .readdirSync(path.join(root, FOLDER))
  .filter((file) => file.endsWith('-test.js'))
  .filter((file) => words.length === 0 || words.some((word) => file.includes(word)));

if (tests.length === 0) {
  console.error(`No file in ${FOLDER} has any of these in its name: ${words.join(', ')}`);
  process.exitCode = 2;
}
runSuites(tests.map((name) => ({ name, files: [`${FOLDER}/${name}`] })));
