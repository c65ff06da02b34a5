import { groupBy } from '../collections';
import { isError, type Diagnostic } from './diagnostic';
import { formatDiagnostics, inOrder, tally, toRecord, type DiagnosticRecord } from './format';
import type { SourceFile } from './source-file';

const COMMENTS =
  /(?:\/\*|\/\/|\{\{~?!-*|<!--)[\s*!]*stylegraph-ignore(?![\w-])(?:[ \t]+([a-z]+(?:-[a-z]+)+))?/g;

/** What the user is told of all that a build found. */
export function toReport(found: readonly Diagnostic[]): Diagnostic[] {
  // A file that failed to parse makes whatever depends on it look unused, so warnings wait.
  return withoutSilenced(inOrder(found.some(isError) ? found.filter(isError) : found));
}

/**
 * Leaves out one warning for each `stylegraph-ignore` comment: the next on its line, or else the
 * last before it there, or else the first on the next line. With a code, only a warning of that code.
 */
function withoutSilenced(inOrder: readonly Diagnostic[]): Diagnostic[] {
  const silenced = new Set<Diagnostic>();
  const warnings = inOrder.filter((diagnostic) => !isError(diagnostic));
  for (const own of groupBy(warnings, ({ source }) => source.path).values()) {
    const { source } = own[0]!;
    const byLine = groupBy(own, ({ offset }) => source.positionAt(offset).line);
    for (const { 1: code, index } of source.text.matchAll(COMMENTS)) {
      const { line } = source.positionAt(index);
      const on = (number: number): Diagnostic[] =>
        (byLine.get(number) ?? []).filter(
          (one) => (code ?? one.code) === one.code && !silenced.has(one),
        );
      const found =
        on(line).find(({ offset }) => offset > index) ??
        on(line).at(-1) ??
        (startsLine(source, index) ? on(line + 1)[0] : undefined);
      if (found) silenced.add(found);
    }
  }
  return inOrder.filter((diagnostic) => !silenced.has(diagnostic));
}

function startsLine(source: SourceFile, offset: number): boolean {
  return /^[\s{]*$/.test(source.text.slice(offset - source.positionAt(offset).column + 1, offset));
}

/** Every mistake that one build found. Its message is the whole report. */
export class BuildError extends Error {
  override readonly name = 'BuildError';
  readonly diagnostics: DiagnosticRecord[];
  /** ember-cli prints only the message of an error that is marked so. */
  readonly isSilentError = true;

  constructor(diagnostics: readonly Diagnostic[]) {
    super(`${formatDiagnostics(diagnostics)}\n\n${tally(diagnostics)}`);
    this.diagnostics = diagnostics.map(toRecord);
    // The mistake is in the user's files, so where we noticed it is noise.
    this.stack = this.message;
  }
}
