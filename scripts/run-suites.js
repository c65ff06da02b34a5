'use strict';

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '..');
const qunit = path.join(root, 'node_modules/qunit/bin/qunit.js');

/** A suite's output is printed when it ends, so that two don't mix. */
async function runSuite({ name, files }) {
  const start = performance.now();
  const child = spawn(process.execPath, [qunit, ...files], { cwd: root });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => chunks.push(data));
  const [status] = await once(child, 'close');
  const output = Buffer.concat(chunks).toString();
  console.log(`# ${name}\n${output}`);
  return { name, status, output, seconds: Math.round((performance.now() - start) / 1000) };
}

function printSummary({ name, status, output, seconds }) {
  const passed = output.match(/^ok /gm)?.length ?? 0;
  console.log(`# ${name}: ${status === 0 ? `${passed} passed` : 'FAILED'}, in ${seconds} s`);
  for (const failure of output.match(/^not ok .*/gm) ?? []) console.log(`#   ${failure}`);
}

/** Runs each `{ name, files }` in a QUnit process of its own, one to a core, and sums them up. */
async function runSuites(suites) {
  const waiting = [...suites];
  const results = [];
  const work = async () => {
    while (waiting.length > 0) results.push(await runSuite(waiting.shift()));
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  results.forEach(printSummary);
  if (results.some(({ status }) => status !== 0)) process.exitCode = 1;
}

module.exports = { qunit, root, runSuites };
