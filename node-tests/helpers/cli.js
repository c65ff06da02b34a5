'use strict';

const { execFile } = require('node:child_process');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

const BIN = path.join(__dirname, '../../bin/stylegraph.js');

function stylegraph(cwd, args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [BIN, ...args],
      { cwd, env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Waits until `isDone`, and says whether that came about. */
async function eventually(isDone, limit = 30_000) {
  for (const end = Date.now() + limit; Date.now() < end; await sleep(20))
    if (await isDone()) return true;
  return false;
}

module.exports = { BIN, eventually, stylegraph };
