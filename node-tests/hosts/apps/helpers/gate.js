'use strict';

const { once } = require('node:events');
const http = require('node:http');
const { setTimeout: sleep } = require('node:timers/promises');

/** A proxy on loopback, through which a test watches, holds back or fails a site's responses. */
class Gate {
  /** The URL of the site. */
  target;
  /** Added to every response. */
  headers = {};
  /** May keep a request waiting, or give the status to answer it with, or another path to answer from. */
  intercept = () => {};
  /** The path of each request so far. */
  requests = [];
  /** All the CSS that has gone through. */
  css = '';
  /** And all the scripts. */
  js = '';
  #server = http.createServer((request, response) =>
    this.#answer(request, response).catch(() => response.destroy()),
  );

  static async open() {
    const gate = new Gate();
    await once(gate.#server.listen(0, '127.0.0.1'), 'listening');
    gate.url = `http://127.0.0.1:${gate.#server.address().port}`;
    return gate;
  }

  close() {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** Holds back the requests that pass `test`. Returns a function that lets them go. */
  hold(test) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    this.intercept = (path) => test(path) && released;
    return () => release();
  }

  /** Has CSS come later than all else, so that a page which doesn't wait for it shows unstyled. */
  delayCss() {
    this.intercept = (path) => path.endsWith('.css') && sleep(150);
  }

  async #answer(request, response) {
    const [path] = request.url.split('?');
    this.requests.push(path);
    const instead = await this.intercept(path);
    if (typeof instead === 'number') return void response.writeHead(instead).end();

    const { accept } = request.headers;
    const answer = await fetch(this.target + (instead || request.url), { headers: { accept } });
    const body = Buffer.from(await answer.arrayBuffer());
    if (path.endsWith('.css')) this.css += body;
    if (path.endsWith('.js')) this.js += body;
    const type = answer.headers.get('content-type') ?? 'text/plain';
    response.writeHead(answer.status, { 'Content-Type': type, ...this.headers }).end(body);
  }
}

/** Waits for something that a server or a page does in its own time. */
async function until(test) {
  for (let tries = 0; !(await test()); tries++) {
    if (tries > 600) throw new Error(`It never happened that ${test}`);
    await sleep(50);
  }
}

module.exports = { Gate, until };
