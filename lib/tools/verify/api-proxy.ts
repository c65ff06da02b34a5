import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { PassThrough, pipeline, promises as streams } from 'node:stream';
import { SetupError } from './browser';

/** How long an API that is well may take to accept a connection, or to begin an answer. */
const PATIENCE_MS = 5000;
/** A request may be a long poll, so it is given up only much later. */
const SILENCE_LIMIT_MS = 30_000;
/** An answer is held back for this long, so that it can still become a 502 if its body breaks off. */
const HOLD_MS = 1000;
const MOST_HELD_BYTES = 2 ** 26;

/** Passes requests on to the app's API, as `ember serve --proxy` does. */
export class ApiProxy {
  /** Why requests got no good answer, such as `socket hang up`. */
  readonly failures: string[] = [];

  /** Its path ends in a slash. */
  private constructor(private readonly base: URL) {}

  /** Fails now if nothing listens there, and not later as a page without data. */
  static async to(target: URL): Promise<ApiProxy> {
    const socket = net.connect(addressOf(target));
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(PATIENCE_MS) });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new SetupError(
        `The API at ${target.origin} can't be reached: ${code === 'ABORT_ERR' ? 'no answer' : code}.\n  Fix: Start it, or correct --proxy.`,
      );
    } finally {
      socket.destroy();
    }
    return new ApiProxy(new URL(target.origin + target.pathname.replace(/\/?$/, '/')));
  }

  /** Whatever goes wrong, the page gets a 502, or a broken connection if the answer has begun. */
  pass(request: http.IncomingMessage, response: http.ServerResponse): void {
    const start = Date.now();
    this.#relay(request, response).catch(({ message, code }: NodeJS.ErrnoException) => {
      if (response.closed) {
        // A browser may stop waiting at any time, which is no fault of the API.
        if (!response.headersSent && Date.now() - start > PATIENCE_MS)
          this.failures.push('it took too long');
        return;
      }
      this.failures.push(message === 'aborted' ? 'its answer broke off' : message || String(code));
      if (response.headersSent) response.destroy();
      else response.writeHead(502, 'Bad Gateway').end();
    });
  }

  /** A WebSocket starts as a request like any other, but Node makes no response for it. */
  passUpgrade(request: http.IncomingMessage, socket: net.Socket): void {
    const response = new http.ServerResponse(request);
    response.assignSocket(socket);
    response.shouldKeepAlive = false;
    response.on('finish', () => socket.destroySoon());
    const hangUp = (): void => void socket.destroy();
    socket.on('error', hangUp).on('end', hangUp);
    this.pass(request, response);
  }

  async #relay(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const answer = await this.#ask(request, response);
    const status = answer.statusCode!;
    const writeHead = (): void =>
      response.writeHead(status, answer.statusMessage, this.#headersOf(answer)).flushHeaders();

    if (status === 101 && request.headers.upgrade && answer.headers.upgrade) {
      writeHead();
      return void pipeline(request.socket, answer.socket, request.socket, () => {});
    }
    if (status < 200) throw new Error(`it sent the status ${String(status).padStart(3, '0')}`);

    const body = new PassThrough({ highWaterMark: MOST_HELD_BYTES });
    const arriving = streams.pipeline(answer, body);
    const isStream = answer.headers['content-type']?.startsWith('text/event-stream');
    await Promise.race([arriving, once(AbortSignal.timeout(isStream ? 0 : HOLD_MS), 'abort')]);
    writeHead();
    body.pipe(response);
    await arriving;
  }

  /** Sends a request on, and gives the answer once it has begun. Both end with `response`. */
  #ask(
    request: http.IncomingMessage,
    response: http.ServerResponse,
  ): Promise<http.IncomingMessage> {
    const { base } = this;
    const onward = (base.protocol === 'https:' ? https : http).request({
      ...addressOf(base),
      method: request.method,
      path: request.url!.replace(/^\/?/, () => base.pathname),
      headers: { ...request.headers, host: base.host },
    });
    const giveUp = (): void => void onward.destroy(new Error('it took too long'));
    const timer = setTimeout(giveUp, SILENCE_LIMIT_MS);
    response.on('close', () => onward.destroy());
    // The API may answer before it has read all that the page sends.
    request.pipe(onward).on('close', () => request.resume());

    return new Promise<http.IncomingMessage>((resolve, reject) => {
      onward.on('error', reject).on('response', resolve);
      onward.on('upgrade', (answer, socket, head) => {
        socket.on('error', reject).unshift(head);
        response.on('close', () => socket.destroy());
        resolve(answer);
      });
    }).finally(() => clearTimeout(timer));
  }

  /** The API's cookies and redirects name its own host, and the browser is on ours. */
  #headersOf({ headers }: http.IncomingMessage): http.OutgoingHttpHeaders {
    const { href } = this.base;
    const { location, 'set-cookie': cookies } = headers;
    // Node frames the body anew.
    const kept = Object.entries(headers).filter(
      ([name]) => !/^(transfer-encoding|trailer)$/.test(name),
    );
    return {
      ...Object.fromEntries(kept),
      ...(location?.startsWith(href) && { location: location.replace(href, '/') }),
      ...(cookies && { 'set-cookie': cookies.map((one) => one.replace(/;\s*domain=[^;]*/i, '')) }),
    };
  }
}

function addressOf({ protocol, hostname, port }: URL): { host: string; port: number } {
  return {
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port) || (protocol === 'https:' ? 443 : 80),
  };
}
