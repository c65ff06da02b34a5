import type { Compilation } from 'webpack';
import type { StyleMapping } from '../jsx';

export type Completion = { compilation: Compilation; assetPath: string } & (
  { mapping: StyleMapping; optimizerActions: string[] } | { error: Error }
);

interface Handlers {
  'block-compilation-expired': () => void;
  /** The promise gives nothing if the build fails. */
  'block-compilation-pending': (mapping: Promise<StyleMapping | undefined>) => void;
  /** Webpack waits for the callback, if the handler takes one, and else for what it returns. */
  'block-compilation-complete': (
    result: Completion,
    done: (error?: Error | null) => void,
  ) => unknown;
}

/** The events of CSS Blocks' plugin. */
export class Events {
  readonly #handlers: { [Name in keyof Handlers]: Handlers[Name][] } = {
    'block-compilation-expired': [],
    'block-compilation-pending': [],
    'block-compilation-complete': [],
  };

  on<Name extends keyof Handlers>(name: Name, handler: Handlers[Name]): void {
    if (!Object.hasOwn(this.#handlers, name))
      throw new Error(
        `There is no event \`${name}\`. Use one of: ${Object.keys(this.#handlers).join(', ')}.`,
      );
    this.#handlers[name].push(handler);
  }

  onCompilationExpiration(handler: Handlers['block-compilation-expired']): void {
    this.on('block-compilation-expired', handler);
  }

  onPendingCompilation(handler: Handlers['block-compilation-pending']): void {
    this.on('block-compilation-pending', handler);
  }

  onComplete(handler: Handlers['block-compilation-complete']): void {
    this.on('block-compilation-complete', handler);
  }

  /** @internal */
  protected expire(): void {
    for (const handler of this.#handlers['block-compilation-expired']) handler();
  }

  /** @internal */
  protected announce(mapping: Promise<StyleMapping | undefined>): void {
    for (const handler of this.#handlers['block-compilation-pending']) handler(mapping);
  }

  /** @internal */
  protected async complete(describe: () => Completion): Promise<void> {
    let result: Completion | undefined;
    for (const handler of this.#handlers['block-compilation-complete']) {
      await new Promise<unknown>((resolve, reject) => {
        const returned = handler((result ??= describe()), (error) =>
          error ? reject(error) : resolve(null),
        );
        if (handler.length < 2) resolve(returned);
      });
    }
  }
}
