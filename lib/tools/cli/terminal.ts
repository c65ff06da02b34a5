import type { WriteStream } from 'node:tty';
import type { Progress } from '../../project/host';
import { printable } from '../../shared/diagnostics/format';

const CLEAR_LINE = '\r\x1b[2K';
const REDRAW_MS = 80;

/** What is coloured, with its code. The text itself is the same everywhere. */
const COLOURS: [pattern: RegExp, code: string][] = [
  [/(?<=^\S.*?:\d+:\d+: )error(?=:)|^DIFFERS/gm, '1;31'],
  [/(?<=^\S.*?:\d+:\d+: )warning(?=:)/gm, '1;33'],
  [/(?<=^ +\|\s+)\^$/gm, '1;31'],
  [/^ {2}Fix:|^Built\b|^Wrote\b|^same\b/gm, '32'],
];

/** The line of progress that is on the screen now. */
let shown: { label: string; at: number } | undefined;

// After `| head`, no one reads the rest, and the command still finishes its work.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

/** Shows on a terminal only, in one line that whatever is printed next replaces. */
export const progress: Progress = (label, done, total) => {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  if (shown?.label === label && performance.now() - shown.at < REDRAW_MS) return;
  shown = { label, at: performance.now() };
  process.stderr.write(`${CLEAR_LINE}${label}…${total ? ` ${done}/${total}` : ''}`);
};

export function print(text: string): void {
  write(process.stdout, text);
}

export function printError(text: string): void {
  write(process.stderr, text);
}

/** For a line that a CI runner is meant to obey. */
export function printCommand(line: string): void {
  process.stdout.write(`${line}\n`);
}

function write(stream: WriteStream, text: string): void {
  if (shown) process.stderr.write(CLEAR_LINE);
  shown = undefined;
  const painted = (hasColours(stream) ? COLOURS : []).reduce(
    (all, [pattern, code]) => all.replace(pattern, `\x1b[${code}m$&\x1b[0m`),
    text.split(/\r?\n/).map(printable).join('\n'),
  );
  stream.write(`${painted}\n`);
}

function hasColours({ isTTY }: WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? isTTY && TERM !== 'dumb' : !/^(0|false)$/.test(FORCE_COLOR);
}
