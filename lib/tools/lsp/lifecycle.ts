// The server's life as the protocol has it: initialize, work, shutdown, exit.

import { PassThrough, Writable } from 'node:stream';
import {
  createConnection,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type ResponseMessage,
} from 'vscode-languageserver/node';

type Phase = 'starting' | 'running' | 'shut down';

/** The answer to a request that comes at the wrong time. */
const OUT_OF_TURN: Record<Phase, ResponseMessage['error']> = {
  starting: { code: ErrorCodes.ServerNotInitialized, message: 'Send `initialize` first.' },
  running: { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' },
  'shut down': { code: ErrorCodes.InvalidRequest, message: 'The server has shut down.' },
};

/** The time that the last messages get to be answered. */
const LAST_WORDS_MS = 100;
const POLL_MS = 500;

/** A connection on standard input and output, whose handlers get only the messages that are in turn. */
export class Lifecycle {
  readonly connection: Connection;
  #phase: Phase = 'starting';
  readonly #writer = new StreamMessageWriter(takeStandardOutput());

  constructor() {
    // At the end of its input, the library would stop with messages still unread.
    const input = process.stdin
      .on('end', () => this.#exit())
      .pipe(new PassThrough(), { end: false });
    this.connection = createConnection(new StreamMessageReader(input), this.#writer, {
      messageStrategy: { handleMessage: (message, next) => this.#handle(message, next) },
    });
  }

  get isRunning(): boolean {
    return this.#phase === 'running';
  }

  /** Ends the server once that process is gone. */
  endWith(processId: number): void {
    setInterval(() => {
      try {
        process.kill(processId, 0);
      } catch {
        this.#exit();
      }
    }, POLL_MS);
  }

  #handle(message: Message, next: (message: Message) => void): void {
    if (Message.isNotification(message) && message.method === 'exit') return this.#exit();
    if (!Message.isRequest(message)) return this.isRunning ? next(message) : undefined;

    const { id, method } = message;
    if (this.#phase !== (method === 'initialize' ? 'starting' : 'running')) {
      const refusal: ResponseMessage = { jsonrpc: '2.0', id, error: OUT_OF_TURN[this.#phase] };
      return void this.#writer.write(refusal);
    }
    this.#phase = method === 'shutdown' ? 'shut down' : 'running';
    next(message);
  }

  #exit(): void {
    setTimeout(() => process.exit(this.#phase === 'shut down' ? 0 : 1), LAST_WORDS_MS);
  }
}

/** Keeps standard output for the protocol. What a config or preprocessor prints goes to standard error. */
function takeStandardOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // With the editor gone, there is no one left to tell.
  process.stdout.on('error', () => process.exit(1));
  return new Writable({ write: (chunk, _, done) => void write(chunk, done) });
}
