import { compareText } from '../collections';
import { isError, type Diagnostic } from './diagnostic';
import type { Position, SourceFile } from './source-file';

/** A diagnostic as the manifest and `--json` give it. */
export interface DiagnosticRecord {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  fix: string;
  file: string;
  line: number;
  column: number;
}

const FRAME_WIDTH = 100;

const CONTROLS = /(?!\t)[\p{Cc}\u2028\u2029]/gu;
const WORKFLOW_COMMAND =
  '(?:add|remove|save|set|stop)-|debug|echo|error|warning|notice|(?:end)?group';
/** GitHub Actions obeys `::error::` at the start of a line, and `##[error]` anywhere, as Azure does `##vso[`. */
const COMMANDS = new RegExp(
  String.raw`${CONTROLS.source}|:(?=:(?:${WORKFLOW_COMMAND}))(?<=^\s*:)|#(?<=##)(?=(?:vso)?\[)`,
  'giu',
);

export function toRecord(diagnostic: Diagnostic): DiagnosticRecord {
  const { severity, code, message, fix, source, offset } = diagnostic;
  return { severity, code, message, fix, file: source.path, ...source.positionAt(offset) };
}

/** In reading order, each once: a file that two stylesheets import is read for both. */
export function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(
    diagnostics.map((d) => [`${d.source.path}:${d.offset}:${d.message}`, d]),
  );
  return [...distinct.values()].sort(
    (a, b) => compareText(a.source.path, b.source.path) || a.offset - b.offset,
  );
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(formatDiagnostic).join('\n\n');
}

/** "1 error, 2 warnings" */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(isError).length;
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, code, message, fix, file, line, column } = toRecord(diagnostic);
  return [
    `${file}:${line}:${column}: ${severity}: ${message} [${code}]`,
    ...codeFrame(diagnostic.source, { line, column }),
    `  Fix: ${fix}`,
  ]
    .map(printable)
    .join('\n');
}

/**
 * One line of a log, with nothing in it that a terminal or a CI runner would take for a command. Those
 * characters are written as JSON would escape them.
 *
 *     a⏎::error::b   →   a\n::error::b
 */
export function printable(line: string): string {
  return line.replace(COMMANDS, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function codeFrame(source: SourceFile, { line, column }: Position): string[] {
  if (source.text === '') return [];
  // A minified file is one long line: show only the part around the column.
  const from = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const gutter = (label: string): string => `${label.padStart(String(line + 1).length + 4)} | `;

  return [line - 1, line, line + 1].flatMap((number) => {
    const text = source
      .lineText(number)
      ?.slice(from, from + FRAME_WIDTH)
      .replace(CONTROLS, '\ufffd');
    if (number !== line) return text ? [gutter(`${number}`) + text] : [];
    const indent = (text ?? '').slice(0, column - 1 - from).replace(/[^\t]/g, ' ');
    return [gutter(`> ${number}`) + (text ?? ''), `${gutter('')}${indent}^`];
  });
}

/** `12345.6` → `12,345.6`. `toLocaleString` would first spend 20 ms on loading its data. */
export function inDigits(number: number): string {
  return String(number).replace(/(?<!\..*)\B(?=(\d{3})+\b)/g, ',');
}

/** Rows in columns. A column of numbers is aligned right. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const texts = rows.map((row) => row.map(textOf));
  const columns = (rows[0] ?? []).map((_, i) => ({
    width: Math.max(...texts.map((row) => row[i]!.length)),
    isNumeric: rows.some((row) => typeof row[i] === 'number'),
  }));
  const padded = (text: string, i: number): string =>
    columns[i]!.isNumeric ? text.padStart(columns[i]!.width) : text.padEnd(columns[i]!.width);
  return texts.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd()).join('\n');
}

function textOf(cell: string | number): string {
  return typeof cell === 'string' ? printable(cell) : inDigits(cell);
}
