'use strict';

const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');

const CONTENT_TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

/**
 * Serves a folder on loopback; `url` has no trailing slash. A path without an extension gets
 * index.html, as a router expects, but a missing asset is a 404, so that tests notice it.
 */
async function serve(dir) {
  const server = http.createServer((request, response) => {
    const file = fileFor(dir, request.url);
    if (!file) return response.writeHead(404).end();

    const type = CONTENT_TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type }).end(fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

function fileFor(dir, url) {
  const pathname = path.posix.normalize(decodeURIComponent(url.split('?')[0]));
  const candidates = path.extname(pathname) ? [pathname] : [`${pathname}/index.html`, 'index.html'];
  return candidates
    .map((candidate) => path.join(dir, candidate))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

module.exports = { serve };
