import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import type { Duplex } from 'node:stream';
import { SetupError } from './browser';

const CONNECT_LIMIT_MS = 5000;

/** Passes requests on to the app's API, as `ember serve --proxy` does. */
export class ApiProxy {
  /** Why requests got no answer, such as `socket hang up`. */
  readonly failures: string[] = [];

  private constructor(readonly target: URL) {}

  /** Fails now if nothing listens there, and not later as a page without data. */
  static async to(target: URL): Promise<ApiProxy> {
    const port = Number(target.port) || (target.protocol === 'https:' ? 443 : 80);
    const socket = net.connect(port, target.hostname.replace(/^\[|\]$/g, ''));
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
    return new ApiProxy(target);
  }

  pass(request: http.IncomingMessage, response: http.ServerResponse): void {
    const onward = this.#onward(request);
    onward.on('response', (answer) => {
      response.writeHead(answer.statusCode!, this.#headersOf(answer));
      answer.on('error', () => response.destroy()).pipe(response);
    });
    onward.on('error', (error: NodeJS.ErrnoException) => {
      // The browser has stopped waiting, which is no fault of the API.
      if (response.destroyed) return;
      this.failures.push(error.message || String(error.code));
      if (!response.headersSent) response.writeHead(502);
      response.end();
    });
    response.on('close', () => onward.destroy());
    request.pipe(onward);
  }

  passWebSocket(request: http.IncomingMessage, socket: Duplex): void {
    const onward = this.#onward(request);
    const hangUp = (): void => void socket.destroy();
    onward.on('upgrade', ({ headers }, api, head) => {
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
      socket.write(head);
      socket.on('close', () => api.destroy());
      api.on('error', hangUp).pipe(socket).pipe(api);
    });
    onward.on('response', hangUp).on('error', hangUp).end();
    socket.on('error', hangUp).on('end', hangUp);
    socket.on('close', () => onward.destroy());
  }

  #onward({ method, url, headers }: http.IncomingMessage): http.ClientRequest {
    const { target } = this;
    return (target.protocol === 'https:' ? https : http).request(target, {
      method,
      path: target.pathname.replace(/\/$/, '') + url,
      headers: { ...headers, host: target.host },
    });
  }

  /** The API's cookies and redirects name its own host, and the browser is on ours. */
  #headersOf({ headers }: http.IncomingMessage): http.OutgoingHttpHeaders {
    const ours = { ...headers };
    const base = this.target.origin + this.target.pathname.replace(/\/$/, '');
    if (ours.location?.startsWith(`${base}/`)) ours.location = ours.location.slice(base.length);
    if (ours['set-cookie']) {
      ours['set-cookie'] = ours['set-cookie'].map((one) => one.replace(/;\s*domain=[^;]*/i, ''));
    }
    return ours;
  }
}
