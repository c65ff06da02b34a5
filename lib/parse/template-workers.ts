// Parsing templates is the largest part of a cold build, so a large app shares it among threads.

import os from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { SourceFile } from '../diagnostics/source-file';
import type { TemplateFacts } from '../facts/template';
import { hasTemplateTags } from '../project/file-kinds';
import { readTemplate } from '../template/read-template';
import { isBlockUnit } from './parse-block-unit';
import type { Parser } from './parser';

/** A thread takes about as long to start and warm up as this many characters take to parse. */
const CHARACTERS_PER_THREAD = 400_000;
/** Until about here, V8's own compiler keeps one more core busy. */
const CHARACTERS_TO_WARM_UP = 3_000_000;
const MOST_THREADS = 4;

interface Work {
  isTemplateWork: true;
  files: { path: string; text: string }[];
  /** The index of the next file that no thread has taken. */
  next: Int32Array;
}

/** Parses the templates ahead of the build, if there is enough text to pay for threads. */
export async function parseAhead(parser: Parser): Promise<void> {
  const { files, layout, host } = parser.project;
  const sources = layout.units
    .filter(
      (unit) =>
        unit.template && !hasTemplateTags(unit.template) && !isBlockUnit(unit, parser.project),
    )
    .map(({ template }) => files.read(template!, []));
  const characters = sources.reduce((total, { text }) => total + text.length, 0);
  const threads = Math.min(
    Math.floor(characters / CHARACTERS_PER_THREAD),
    os.availableParallelism() - Number(characters < CHARACTERS_TO_WARM_UP),
    sources.length,
    MOST_THREADS,
  );
  if (threads < 2) return;

  const work: Work = {
    isTemplateWork: true,
    files: sources.map(({ path, text }) => ({ path, text })),
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const keep = (i: number, read: (source: SourceFile) => TemplateFacts): void =>
    void parser.remember(sources[i]!.path, sources[i]!, read);
  const helpers = Array.from({ length: threads - 1 }, () => help(work, keep));
  takeTurns(work, (i) => {
    host.progress?.('Parsing templates', i, sources.length);
    keep(i, readTemplate);
  });
  await Promise.all(helpers);
}

/** Whatever a thread fails to deliver is parsed later in the usual way, which reports the cause. */
function help(work: Work, keep: (i: number, read: () => TemplateFacts) => void): Promise<void> {
  return new Promise<void>((resolve) => {
    new Worker(__filename, { workerData: work, execArgv: [] })
      .on('message', (message?: [number, string]) =>
        message ? keep(message[0], () => JSON.parse(message[1])) : resolve(),
      )
      .on('error', () => resolve())
      .on('exit', () => resolve());
  }).catch(() => {});
}

function takeTurns({ files, next }: Work, parse: (i: number) => void): void {
  for (let i; (i = Atomics.add(next, 0, 1)) < files.length;) parse(i);
}

if (require.main === module && workerData?.isTemplateWork) {
  const work: Work = workerData;
  takeTurns(work, (i) => {
    const { path, text } = work.files[i]!;
    // JSON is read faster than a structured clone, and into smaller objects.
    parentPort!.postMessage([i, JSON.stringify(readTemplate(new SourceFile(path, text)))]);
  });
  parentPort!.postMessage(undefined);
}
