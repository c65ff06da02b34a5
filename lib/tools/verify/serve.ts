import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type net from 'node:net';
import path from 'node:path';
import { splitUrl } from '../../shared/css/urls';
import type { ApiProxy } from './api-proxy';

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

interface Server {
  /** Without a slash at the end. */
  url: string;
  close(): Promise<void>;
}

/**
 * Serves a built app on loopback. A page that is no file gets index.html, as a router expects, and
 * any other request goes to the proxy.
 */
export async function serve(folder: string, rootURL = '/', proxy?: ApiProxy): Promise<Server> {
  const server = http.createServer((request, response) => {
    const isPage = request.headers.accept?.includes('text/html') ?? false;
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    const file = isRead && fileFor(folder, request.url!.replace(rootURL, '/'), isPage);
    // The browser asks for its icon now and then, and a cookie from the API would reach only one build.
    const isIcon = request.url === '/favicon.ico';
    if (!file && proxy && !isIcon) return proxy.pass(request, response);
    if (!file) return void response.writeHead(404).end();
    const type = CONTENT_TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type }).end(fs.readFileSync(file));
  });
  if (proxy)
    server.on('upgrade', (request, socket: net.Socket) => proxy.passUpgrade(request, socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as net.AddressInfo).port}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

function fileFor(folder: string, url: string, isPage: boolean): string | undefined {
  // Normalized from the root, a path can't climb out of the folder.
  const pathname = path.posix.normalize(`/${splitUrl(url).path.replaceAll('\\', '/')}`);
  return [pathname, `${pathname}/index.html`, ...(isPage ? ['index.html'] : [])]
    .map((candidate) => path.join(folder, candidate))
    .find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}
