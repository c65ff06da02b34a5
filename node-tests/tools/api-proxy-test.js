'use strict';

// `verify --proxy` in front of an API that misbehaves. Each mock writes its bytes itself.

const { once } = require('node:events');
const http = require('node:http');
const net = require('node:net');
const { module: suite, test } = require('qunit');
const { ApiProxy } = require('../../dist/tools/verify/api-proxy');
const { serve } = require('../../dist/tools/verify/serve');
const { scratchFolder } = require('../helpers/app');

const UPGRADE = { Connection: 'Upgrade', Upgrade: 'websocket' };

const head = (status, ...headers) => [`HTTP/1.1 ${status}`, ...headers, '', ''].join('\r\n');
const SWITCHING = head('101 Switching Protocols', 'Connection: Upgrade', 'Upgrade: websocket');
const CHUNKED = head('200 OK', 'Transfer-Encoding: chunked');

/** What the API sends before it hangs up, and what the user is told. */
const BAD_ANSWERS = {
  'status 099': [head('099 Odd', 'Content-Length: 0'), /the status 099/],
  'status 000': [head('000 Odd', 'Content-Length: 0'), /the status 000/],
  'a switch to no protocol': [head('101 Switching Protocols'), /the status 101/],
  'only a hint': [head('103 Early Hints'), /socket hang up/],
  'a control character in the reason': [head('200 O\x01K', 'Content-Length: 0'), /Invalid/],
  'a bad header': [head('200 OK', 'Bad Name: 1'), /Invalid header/],
  'two lengths': [head('200 OK', 'Content-Length: 1', 'Content-Length: 2'), /Content-Length/],
  'no HTTP': ['Hello\r\n', /Expected HTTP/],
  nothing: ['', /socket hang up/],
  'half a body': [`${head('200 OK', 'Content-Length: 9')}half`, /broke off/],
  'half a chunk': [`${CHUNKED}9\r\nhalf`, /broke off/],
  'a bad chunk': [`${CHUNKED}zz\r\n`, /broke off|chunk size/],
};

suite('the proxy of stylegraph verify', function (hooks) {
  const cleanups = [];
  hooks.afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

  /** `answer` gets the API's socket, and the request as text. */
  async function proxyTo(answer) {
    const api = net.createServer((socket) =>
      socket.on('error', () => {}).once('data', (data) => answer(socket, String(data))),
    );
    await once(api.listen(0, '127.0.0.1'), 'listening');
    const proxy = await ApiProxy.to(new URL(`http://127.0.0.1:${api.address().port}`));
    const { url, close } = await serve(scratchFolder(), '/', proxy);
    cleanups.push(close, () => api.close());
    const get = async (options) => (await once(http.get(url, options), 'response'))[0];
    return { url, get, failures: proxy.failures };
  }

  for (const [kind, headers] of Object.entries({ request: {}, WebSocket: UPGRADE })) {
    test.each(`a ${kind} gets a 502 for`, BAD_ANSWERS, async function (assert, [bytes, reason]) {
      const { get, failures } = await proxyTo((socket) => socket.end(bytes));
      assert.strictEqual((await get({ headers })).statusCode, 502);
      assert.strictEqual(failures.length, 1);
      assert.true(reason.test(failures[0]), failures[0]);
    });
  }

  test('so does a request that the API takes for a WebSocket', async function (assert) {
    const { get, failures } = await proxyTo((socket) => socket.write(SWITCHING));
    assert.strictEqual((await get()).statusCode, 502);
    assert.deepEqual(failures, ['it sent the status 101']);
  });

  test('a stream is passed on as it comes, and breaks off when the API does', async function (assert) {
    let api;
    const { get, failures } = await proxyTo((socket) =>
      (api = socket).write(
        `${head('200 OK', 'Content-Type: text/event-stream', 'Transfer-Encoding: chunked')}1\r\na\r\n`,
      ),
    );
    const answer = await get();
    assert.strictEqual(String(await once(answer, 'data')), 'a');
    api.resetAndDestroy();
    await assert.rejects(once(answer, 'end'), /aborted/);
    assert.deepEqual(failures, ['its answer broke off']);
  });

  test('a WebSocket that the API resets is closed for the page', async function (assert) {
    const { url } = await proxyTo((socket) =>
      socket.once('data', () => socket.resetAndDestroy()).write(SWITCHING),
    );
    const [answer, socket] = await once(http.get(url, { headers: UPGRADE }), 'upgrade');
    socket.resume().write('hello');
    await once(socket, 'close');
    assert.strictEqual(answer.statusCode, 101);
  });

  test('a refusal and an idle `Trailer` are no failures', async function (assert) {
    const { get, failures } = await proxyTo((socket) =>
      socket.end(`${head('403 No', 'Trailer: Sum', 'Content-Length: 2')}no`),
    );
    for (const headers of [{}, UPGRADE]) {
      const answer = await get({ headers });
      assert.deepEqual([answer.statusCode, String(await answer.toArray())], [403, 'no']);
    }
    assert.deepEqual(failures, []);
  });

  test('an odd URL is for the API to judge', async function (assert) {
    const { get } = await proxyTo((socket, request) =>
      socket.end(head('400 Bad', `Seen: ${request.split(' ')[1]}`, 'Connection: close')),
    );
    for (const path of ['/%', '/%00', '//', '/a/../..', '/$&?[', `/${'a'.repeat(5000)}`])
      assert.strictEqual((await get({ path })).headers.seen, path);
  });
});
