import type { ErrorPayload } from 'vite';
import type { Files } from '../../../project/files';
import { BuildError } from '../../../shared/diagnostics/report';

/** A failed build as Vite's overlay shows it. Only a fault of our own keeps its stack. */
export function overlayOf(error: Error, files: Files): ErrorPayload {
  const { message, stack = '' } = error;
  if (!(error instanceof BuildError)) {
    return { type: 'error', err: { plugin: 'stylegraph', message, stack } };
  }
  const { file, line, column } = error.diagnostics[0]!;
  const loc = { file: files.locate(file), line, column };
  return { type: 'error', err: { plugin: 'stylegraph', message, stack: '', id: loc.file, loc } };
}
