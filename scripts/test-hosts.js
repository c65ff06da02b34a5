'use strict';

// Runs the slow tests in node-tests/hosts/apps, a host to a core. Words pick hosts: `-- classic 3.8`.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const FOLDER = 'node-tests/hosts/apps';
const root = path.join(__dirname, '..');
const qunit = path.join(root, 'node_modules/qunit/bin/qunit.js');

const words = process.argv.slice(2);
const waiting = fs
  .readdirSync(path.join(root, FOLDER))
  .filter((file) => file.endsWith('-test.js'))
  .filter((file) => words.length === 0 || words.some((word) => file.includes(word)));

/** A file's output is printed when it ends, so that two don't mix. */
async function work() {
  for (let file; (file = waiting.shift());) {
    const child = spawn(process.execPath, [qunit, `${FOLDER}/${file}`], { cwd: root });
    const output = [];
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data) => output.push(data));
    const [status] = await once(child, 'close');
    console.log(`# ${file}\n${Buffer.concat(output)}`);
    if (status !== 0) process.exitCode = 1;
  }
}

if (waiting.length === 0) {
  console.error(`No file in ${FOLDER} has any of these in its name: ${words.join(', ')}`);
  process.exitCode = 2;
}
for (let core = 0; core < os.availableParallelism(); core++) work();
