import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import type { Size } from '../../../addon/report/data';
import { Pipeline } from '../../build';
import type { Program, Styling } from '../../compile/program';
import { describePruned } from '../../graph/pruned';
import { Files } from '../../project/files';
import type { Progress } from '../../project/host';
import { sourceDirOf } from '../../project/project';
import type { Output } from '../../rewrite/output';
import { updateFolder } from '../../rewrite/output-folder';
import { counted, formatDiagnostics } from '../../shared/diagnostics/format';
import { sizeOf, Sizes } from '../../split/sizes';
import { writtenCss } from '../report/written';
import { ENTRY_FLAG, UsageError, type Command } from './command';
import { explain } from './explain';
import { print, printError, progress, table } from './terminal';
import { watch } from './watch';

/** Lists what the last build wrote, which is all that the next may delete. */
const FILE_LIST = '.stylegraph-files';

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

/** Templates are written under their own paths, so the wrong folder would overwrite them. */
function checkOutFolder(out: string, root: string): void {
  const folder = sourceDirOf(new Files(root));
  const [target, sources] = [real(out), real(path.join(root, folder))];
  if (real(path.join(out, folder)) === sources || isWithin(target, sources)) {
    throw new UsageError(
      "--out would write over the app's own files. Give a folder such as `dist`.",
    );
  }
  if (fs.existsSync(out) && !fs.statSync(out).isDirectory()) {
    throw new UsageError(`--out must be a folder, and ${out} is a file.`);
  }
}

function writeOutFolder(out: string, output: Output): void {
  const list = path.join(out, FILE_LIST);
  const listed = fs.existsSync(list) ? fs.readFileSync(list, 'utf8').split('\n') : [];
  const earlier = listed.filter((file) => file !== '' && isWithin(path.resolve(out, file), out));
  updateFolder(
    out,
    new Map([...output, [FILE_LIST, `${[...output.keys()].sort().join('\n')}\n`]]),
    earlier,
  );
}

function isWithin(location: string, folder: string): boolean {
  return (location + path.sep).startsWith(folder + path.sep);
}

/** Resolves links in as much of a path as exists. */
function real(location: string): string {
  if (fs.existsSync(location)) return fs.realpathSync(location);
  return path.join(real(path.dirname(location)), path.basename(location));
}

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
