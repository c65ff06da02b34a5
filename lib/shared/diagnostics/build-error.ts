import type { Diagnostic } from './diagnostic';
import { formatDiagnostics, tally, toRecord, type DiagnosticRecord } from './format';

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
