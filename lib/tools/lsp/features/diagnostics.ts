import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Connection,
  type Diagnostic as EditorDiagnostic,
} from 'vscode-languageserver/node';
import { append } from '../../../shared/collections';
import { isError, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { Analysis } from '../analysis/analysis';
import type { Place } from '../analysis/place';
import { outlineOf } from '../analysis/written-rules';
import type { Publish } from '../app/checker';
import type { Documents } from '../documents';

export const SOURCE = 'stylegraph';

/** A string, a name, or else one character. */
const TOKEN = /"[^"\n]*"|'[^'\n]*'|[<{(.@:]*[\w\u0080-\uffff-]+|./y;

/** Sends one app's diagnostics, for the files in which they have changed. */
export function publisher(connection: Connection, documents: Documents): Publish {
  let sent = new Map<string, string>();
  return (found, analysis) => {
    const byUri = new Map<string, EditorDiagnostic[]>();
    for (const one of found) {
      const location = documents.locate(placeOf(one, analysis), analysis.files);
      if (location) append(byUri, location.uri, { ...describe(one), range: location.range });
    }
    const now = new Map(Array.from(byUri, ([uri, some]) => [uri, JSON.stringify(some)]));
    for (const uri of new Set([...sent.keys(), ...now.keys()])) {
      if (sent.get(uri) !== now.get(uri))
        void connection.sendDiagnostics({ uri, diagnostics: byUri.get(uri) ?? [] });
    }
    sent = now;
  };
}

function describe(diagnostic: Diagnostic): Omit<EditorDiagnostic, 'range'> {
  const { code, message, fix } = diagnostic;
  return {
    source: SOURCE,
    code,
    message: `${message}\nFix: ${fix}`,
    severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    tags: code === 'unused-rule' ? [DiagnosticTag.Unnecessary] : [],
  };
}

/** The build says only where a problem starts. It ends with the selector or the token that starts there. */
function placeOf({ source, offset: start }: Diagnostic, analysis: Analysis): Place {
  const isAnalysed = analysis.sourceOf(source.path).text === source.text;
  const selector = (isAnalysed ? outlineOf(source.path, analysis) : [])
    .flatMap(({ selectors }) => selectors)
    .find((one) => one.start === start);
  TOKEN.lastIndex = start;
  return selector ?? { source, start, end: start + (TOKEN.exec(source.text)?.[0].length ?? 0) };
}
