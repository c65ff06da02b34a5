import {
  CodeActionKind,
  DiagnosticTag,
  MarkupKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver/node';

/** What an editor takes, of the things we send that the protocol doesn't require it to. */
export interface Client {
  hoverFormat: MarkupKind;
  dimsUnused: boolean;
  preparesRename: boolean;
  takesCodeActions: boolean;
}

export function clientOf({ textDocument }: ClientCapabilities = {}): Client {
  const { hover, publishDiagnostics, rename, codeAction } = textDocument ?? {};
  return {
    hoverFormat: hover?.contentFormat?.find(MarkupKind.is) ?? MarkupKind.PlainText,
    dimsUnused: !!publishDiagnostics?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary),
    preparesRename: !!rename?.prepareSupport,
    takesCodeActions: !!codeAction?.codeActionLiteralSupport,
  };
}

export function capabilitiesFor({ preparesRename, takesCodeActions }: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['"', "'", ' ', '.', '(', '-'] },
    definitionProvider: true,
    referencesProvider: true,
    hoverProvider: true,
    renameProvider: preparesRename ? { prepareProvider: true } : true,
    codeActionProvider: takesCodeActions && { codeActionKinds: [CodeActionKind.QuickFix] },
  };
}
