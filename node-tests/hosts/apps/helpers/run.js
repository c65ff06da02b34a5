'use strict';

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { stripVTControlCharacters } = require('node:util');

/** Under `npm run`, npm's variables would point a child npm back at this checkout. */
const BASE_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(config_local_prefix|package_)/.test(name),
    ),
  ),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

/** Starts a command. `output` grows with all that it prints; `exited` resolves to its status. */
function start(command, args, { cwd, env }) {
  const child = spawn(command, args, {
    cwd,
    env: { ...BASE_ENV, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const job = {
    output: '',
    exited: once(child, 'close').then(([status]) => status),
    isRunning: () => child.exitCode === null && child.signalCode === null,
    stop() {
      child.kill();
      return job.exited;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (job.output += stripVTControlCharacters(text)));
  }
  return job;
}

/** Runs a command and returns what it printed. It must succeed, or with `fails`, must not. */
async function run(command, args, { fails = false, ...options }) {
  const job = start(command, args, options);
  const status = await job.exited;
  if ((status !== 0) !== fails) {
    throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${job.output}`);
  }
  return job.output;
}

module.exports = { run, start };
