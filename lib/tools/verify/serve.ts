import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import type { createProxyServer, ProxyServer } from 'httpxy';
import { splitUrl } from '../../shared/css/urls';
import { SetupError } from './browser';

const CONNECT_LIMIT_MS = 5000;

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
    server.on('upgrade', (request, socket: net.Socket) => proxy.passWebSocket(request, socket));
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

/** Passes requests on to the app's API, as `ember serve --proxy` does. */
export class ApiProxy {
  /** Why requests got no answer, such as `socket hang up`. */
  readonly failures: string[] = [];
  readonly #server: ProxyServer;

  private constructor(target: URL, create: typeof createProxyServer) {
    const folder = target.pathname.replace(/\/?$/, '/');
    this.#server = create({
      target: { protocol: target.protocol, ...addressOf(target), pathname: folder },
      headers: { host: target.host },
      // httpxy would override Node's own switch for self-signed certificates.
      secure: process.env['NODE_TLS_REJECT_UNAUTHORIZED'] !== '0',
      // The API's cookies and redirects name its own host, and the browser is on ours.
      cookieDomainRewrite: '',
    });
    const base = target.origin + folder;
    this.#server.on('proxyRes', ({ headers }) => {
      if (headers.location?.startsWith(base))
        headers.location = headers.location.replace(base, '/');
    });
    // An API that keeps its end of a WebSocket open would keep this process running.
    this.#server.on('proxyReqWs', (onward, _, socket) =>
      onward.on('upgrade', (_, api) => socket.on('close', () => api.destroy())),
    );
  }

  /** Fails now if nothing listens there, and not later as a page without data. */
  static async to(target: URL): Promise<ApiProxy> {
    const socket = net.connect(addressOf(target));
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_LIMIT_MS) });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new SetupError(
        `The API at ${target.origin} can't be reached: ${code === 'ABORT_ERR' ? 'no answer' : code}.\n  Fix: Start it, or correct --proxy.`,
      );
    } finally {
      socket.destroy();
    }
    return new ApiProxy(target, (await import('httpxy')).createProxyServer);
  }

  pass(request: http.IncomingMessage, response: http.ServerResponse): void {
    this.#server.web(request, response).catch((error: NodeJS.ErrnoException) => {
      // The browser has stopped waiting, which is no fault of the API.
      if (response.destroyed) return;
      this.failures.push(error.message || String(error.code));
      if (!response.headersSent) response.writeHead(502);
      response.end();
    });
  }

  passWebSocket(request: http.IncomingMessage, socket: net.Socket): void {
    const hangUp = (): void => void socket.destroy();
    this.#server.ws(request, socket.on('end', hangUp), {}).catch(hangUp);
  }
}

function addressOf({ protocol, hostname, port }: URL): { host: string; port: number } {
  return {
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port) || (protocol === 'https:' ? 443 : 80),
  };
}
