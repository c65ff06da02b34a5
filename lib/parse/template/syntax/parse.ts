import type { Problem } from '../../../shared/diagnostics/diagnostic';
import { MOST_CHARACTERS, tooLong } from '../../../shared/diagnostics/limits';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { lazy } from '../../../shared/lazy';
import type * as glimmerModule from './glimmer';
import { scanTemplate } from './scan-markup';
import type { Statement } from './tree';

const glimmer = lazy<typeof glimmerModule>('../parse/template/syntax/glimmer');

/**
 * Parses a part of a file. A scan reads everyday syntax in a tenth of Glimmer's time. It gives up
 * on anything else, and on every mistake, so what a template means is still Glimmer's to say.
 */
export function parseTemplate(file: SourceFile, span: Span): Statement[] | Problem {
  if (span.end - span.start > MOST_CHARACTERS) return tooLong(span.start);
  return scanTemplate(file, span) ?? glimmer().parseWithGlimmer(file, span);
}
