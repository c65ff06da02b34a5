import path from 'node:path';
import { Pipeline } from '../../build';
import { describePruned } from '../../graph/pruned';
import { Files } from '../../project/files';
import { counted, formatDiagnostics } from '../../shared/diagnostics/format';
import { ENTRY_FLAG, UsageError, type Command } from './command';
import { explain } from './explain';
import { watchingHeap } from './heap';
import { checkOutFolder, writeOutFolder } from './out-folder';
import { sizeTable } from './size-table';
import { print, printError, progress } from './terminal';
import { watch } from './watch';

export const build: Command = {
  summary: 'Write the scoped CSS, the rewritten templates and stylegraph.json.',
  flags: {
    out: { value: 'DIR', help: 'where to write' },
    env: { value: 'ENV', help: 'production (the default) or development' },
    entry: ENTRY_FLAG,
    explain: {
      value: 'CLASS',
      help: 'say which source rules a class came from; --out is then optional',
    },
    watch: { help: 'build again after every change' },
  },
  examples: ['--out dist', 'path/to/app --out dist --env development --watch', '--explain a'],

  async run(root, flags) {
    const out = flags.one('out');
    if (out) checkOutFolder(path.resolve(out), root);
    else if (!flags.has('explain')) throw new UsageError('Say where to write, with --out DIR.');
    const pipeline = new Pipeline(
      flags.choice('env', ['production', 'development']),
      flags.options(),
      { progress: watchingHeap(progress), onlyReads: true },
    );

    const buildOnce = async (files: Files): Promise<void> => {
      const built = await pipeline.build(files);
      const { program, styling, diagnostics } = built;
      if (out) {
        progress('Writing');
        writeOutFolder(path.resolve(out), new Map([...built.sources(), ...built.styles()]));
        if (diagnostics.length > 0) printError(`${formatDiagnostics(diagnostics)}\n`);
        const pruned = describePruned(program);
        if (pruned) print(pruned);
        const read = program.sheets.flatMap(({ items }) => items.map(({ origin }) => origin.file));
        print(`Built ${counted(new Set(read).size, 'stylesheet')} into ${out}`);
        if (program.app.project.env === 'production') print(`\n${sizeTable(program, styling)}`);
      }
      for (const name of flags.all('explain')) print(explain(name, program, styling));
    };
    if (flags.has('watch')) return watch(root, out && path.resolve(out), buildOnce);
    await buildOnce(new Files(root));
    return 0;
  },
};
