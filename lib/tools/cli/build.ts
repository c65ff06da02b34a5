import path from 'node:path';
import v8 from 'node:v8';
import type { Size } from '../../../addon/report/data';
import { Pipeline } from '../../build';
import type { Program, Styling } from '../../compile/program';
import { describePruned } from '../../graph/pruned';
import { Files } from '../../project/files';
import type { Progress } from '../../project/host';
import { counted, formatDiagnostics, table } from '../../shared/diagnostics/format';
import { sizeOf, Sizes } from '../../split/sizes';
import { writtenCss } from '../report/written';
import { ENTRY_FLAG, UsageError, type Command } from './command';
import { explain } from './explain';
import { checkOutFolder, OutFolder } from './out-folder';
import { print, printError, progress } from './terminal';
import { watch } from './watch';

const LARGE_HEAP = 250e6;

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
    force: { help: 'also replace files in the output folder that no earlier build wrote' },
    watch: { help: 'build again after every change' },
  },
  examples: ['--out dist', 'path/to/app --out dist --env development --watch', '--explain a'],

  async run(root, flags) {
    const out = flags.one('out');
    if (out) checkOutFolder(path.resolve(out), root);
    else if (!flags.has('explain')) throw new UsageError('Give an output folder, with --out DIR.');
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
        const output = new Map([...built.sources(), ...built.styles()]);
        new OutFolder(path.resolve(out), output, program.app.project).update(flags.has('force'));
        if (diagnostics.length > 0) printError(`${formatDiagnostics(diagnostics)}\n`);
        const pruned = describePruned(program);
        if (pruned) print(pruned);
        const read = program.sheets.flatMap(({ items }) => items.map(({ origin }) => origin.file));
        print(`Built ${counted(new Set(read).size, 'stylesheet')} into ${out}`);
        if (program.app.project.env === 'production') print(`\n${sizeTable(program, styling)}`);
      }
      for (const name of flags.all('explain')) print(explain(name, program, styling));
    };
    if (flags.has('watch')) return watch(root, buildOnce);
    await buildOnce(new Files(root));
    return 0;
  },
};

/** A few lines, however many routes there are. */
function sizeTable(program: Program, styling: Styling): string {
  const sizes = new Sizes(program, styling);
  const rows: [string, Size][] = [
    ['as written, in one file', sizeOf(writtenCss(program))],
    ['production, in one file', sizes.whole],
  ];
  if (styling.subsets.length > 0) {
    const { median, largest } = sizes.typical()!;
    rows.push(
      ['first visit, median', median],
      ['  with the whole file', median.withWhole],
      [`first visit, largest (${largest.name})`, largest],
      ['  with the whole file', largest.withWhole],
    );
  }
  const lines = table([
    ['Scoped CSS', 'bytes', 'gzip'],
    ...rows.map(([label, { bytes, gzip }]) => [label, bytes, gzip]),
  ]);
  return styling.summary ? `${lines}\n\n${styling.summary}` : lines;
}

/**
 * V8 lets a heap grow to four times what is in use, which for a very large app is gigabytes. Collecting
 * more often costs time, so it starts only once the work has shown itself to be large. This is for
 * the command alone, as the process is its own.
 */
function watchingHeap(progress: Progress): Progress {
  let isLimited = false;
  return (label, done = 0, total) => {
    if (!isLimited && done % 100 === 0 && v8.getHeapStatistics().used_heap_size > LARGE_HEAP) {
      v8.setFlagsFromString('--heap-growing-percent=30');
      isLimited = true;
    }
    progress(label, done, total);
  };
}
