import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { Refusal } from '../../shared/diagnostics/refusal';
import type { SourceFile } from '../../shared/diagnostics/source-file';

/** Gives what `work` gives. If that throws a `Refusal`, it is reported at `offset`. */
export function unlessRefused<T>(
  source: SourceFile,
  offset: number,
  diagnostics: Diagnostic[],
  work: () => T,
): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { message, fix } = error;
    diagnostics.push(diagnose(source, { code: 'invalid-module', message, fix, offset }));
    return undefined;
  }
}
