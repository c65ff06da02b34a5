'use strict';

// Drives a stock Firefox over WebDriver BiDi, with as much of Playwright's API as a `Stage` needs.
// Playwright itself sends commands that Firefox ESR lacks. https://www.w3.org/TR/webdriver-bidi/

const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const WebSocket = require('ws');
const { scratchFolder, writeFiles } = require('./app');

/** Remote control turns off updates and telemetry. With these, Firefox looks up no name at all. */
const PREFERENCES = Object.entries({
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
}).map((pair) => `user_pref(${pair.map((one) => JSON.stringify(one))});`);

function findFirefox() {
  const commands = process.env.FIREFOX_BIN ? [process.env.FIREFOX_BIN] : ['firefox-esr', 'firefox'];
  const found = commands.find((command) => spawnSync(command, ['--version']).status === 0);
  if (found) return found;
  throw new Error(
    `No Firefox found as ${commands.join(' or ')}. Install it, or set FIREFOX_BIN to its path.`,
  );
}

async function launchFirefox() {
  const profile = writeFiles(scratchFolder(), { 'user.js': PREFERENCES.join('\n') });
  const args = ['--headless', '--no-remote', '--remote-debugging-port=0', '--profile', profile];
  // This has Firefox refuse any connection that is not to loopback.
  const env = { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' };
  const child = spawn(findFirefox(), args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  process.once('exit', () => child.kill());

  const send = await connect(await addressOf(child));
  const { capabilities } = await send('session.new', { capabilities: {} });
  return {
    version: () => capabilities.browserVersion,
    newPage: async () => pageOf(await send('browsingContext.create', { type: 'tab' }), send),
    close: () => (child.kill(), exited),
  };
}

function addressOf(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (text) => {
      const [, address] = /listening on (ws:\S+)\s/.exec((log += text)) ?? [];
      if (address) resolve(address);
    });
    child.on('exit', () => reject(new Error(`Firefox did not start.\n${log}`)));
  });
}

/** Gives a function that sends a command, and waits for its result. */
async function connect(address) {
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  const waiting = new Map();
  let count = 0;
  socket.on('message', (json) => {
    const { id, result, error, message } = JSON.parse(json);
    if (error) waiting.get(id).reject(new Error(`${error}: ${message}`));
    else waiting.get(id).resolve(result);
    waiting.delete(id);
  });
  socket.on('close', () => waiting.forEach(({ reject }) => reject(new Error('Firefox has quit.'))));
  return (method, params) =>
    new Promise((resolve, reject) => {
      waiting.set(++count, { resolve, reject });
      socket.send(JSON.stringify({ id: count, method, params }), (error) => error && reject(error));
    });
}

function pageOf({ context }, send) {
  let viewport = {};
  return {
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    viewportSize: () => viewport,
    setViewportSize: (size) =>
      send('browsingContext.setViewport', { context, viewport: (viewport = size) }),

    /** Takes statements, or a function and its argument. Values travel as JSON. */
    async evaluate(code, argument) {
      const source = typeof code === 'string' ? code : `(${code})(${JSON.stringify(argument)})`;
      const { result, exceptionDetails } = await send('script.evaluate', {
        expression: `Promise.resolve(eval(${JSON.stringify(source)})).then(JSON.stringify)`,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value && JSON.parse(result.value);
    },
  };
}

module.exports = { launchFirefox };
