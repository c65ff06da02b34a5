import path from 'node:path';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { toRecord } from '../../shared/diagnostics/format';

/**
 * A diagnostic as a workflow command, which GitHub shows on that line of a pull request. Its path is
 * from the repository's root, which need not be the app's.
 *
 *     ::warning file=web/app/components/card.css,line=3,col=1,title=stylegraph unused-rule::…
 */
export function annotationOf(diagnostic: Diagnostic, root: string): string {
  const { severity, code, message, fix, file, line, column } = toRecord(diagnostic);
  const repository = process.env['GITHUB_WORKSPACE'] ?? '.';
  const relative = path.relative(repository, path.resolve(root, file)).split(path.sep).join('/');
  const place = `file=${escape(relative, /[%\r\n:,]/g)},line=${line},col=${column}`;
  const text = escape(`${message}\nFix: ${fix}`, /[%\r\n]/g);
  return `::${severity} ${place},title=stylegraph ${code}::${text}`;
}

function escape(text: string, characters: RegExp): string {
  return text.replace(characters, encodeURIComponent);
}
