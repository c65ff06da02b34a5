import { isError } from '../diagnostics/diagnostic';
import { formatDiagnostics, tally, toRecord } from '../diagnostics/format';
import { Compiler } from '../pipeline/compiler';
import { Files } from '../project/files';
import { type Command, ENTRY_FLAG } from './command';

export const check: Command = {
  summary: 'Report errors and warnings, and write nothing.',
  flags: {
    entry: ENTRY_FLAG,
    json: { help: 'print the diagnostics as JSON' },
    'max-warnings': { value: 'N', help: 'fail when there are more than N warnings' },
  },

  async run(root, flags) {
    const allowed = flags.counts('max-warnings').at(-1) ?? Infinity;
    const { diagnostics } = await new Compiler('production', flags.options()).check(
      new Files(root),
    );

    if (flags.has('json')) {
      console.log(JSON.stringify({ diagnostics: diagnostics.map(toRecord) }, null, 2));
    } else {
      if (diagnostics.length > 0) console.error(`${formatDiagnostics(diagnostics)}\n`);
      console.log(tally(diagnostics));
    }
    return diagnostics.some(isError) || diagnostics.length > allowed ? 1 : 0;
  },
};
