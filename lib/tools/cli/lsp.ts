import { lazy } from '../../shared/lazy';
import type * as serverModule from '../lsp/server';
import type { Command } from './command';

const server = lazy<typeof serverModule>('../tools/lsp/server');

export const lsp: Command = {
  summary: 'Serve an editor, with the Language Server Protocol on standard input and output.',
  flags: {
    stdio: { help: 'has no effect; accepted because some editors pass it' },
    clientProcessId: { value: 'PID', help: 'exit when this process is gone' },
  },
  examples: ['--stdio'],

  run(root, flags) {
    const parents = flags.counts('clientProcessId');
    server().serve(root, parents);
    // The server ends the process when the editor leaves.
    return new Promise(() => {});
  },
};
