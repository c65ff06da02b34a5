import { Writable } from 'node:stream';
import {
  CodeActionKind,
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import type { EditorCursor } from './cursor';
import { Documents, locationOf } from './documents';
import { complete } from './features/completion';
import { publisher, quickFixes } from './features/diagnostics';
import { hover } from './features/hover';
import { definition, references } from './features/navigation';
import { prepareRename, rename } from './features/rename';
import { Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', "'", ' ', '.', '(', '-'] },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Starts the language server. If `folder` is an app, that is checked before any file is opened. */
export function serve(folder: string): void {
  const connection = createConnection(process.stdin, takeStandardOutput());
  const log = (error: unknown): void =>
    connection.console.error(error instanceof Error ? error.stack! : String(error));
  // The app's config and plugins run in this process, and may fail at any time.
  process.on('uncaughtException', log).on('unhandledRejection', log);

  const documents = new Documents(connection);
  const workspace = new Workspace(documents, () => publisher(connection, documents), log);
  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const folders = [folder, ...uris.flatMap((uri) => locationOf(uri) ?? [])];
    connection.onInitialized(() => folders.forEach((one) => workspace.addIfApp(one)));
    return { capabilities: CAPABILITIES, serverInfo: { name: 'stylegraph' } };
  });
  answerRequests(connection, workspace);
  connection.listen();
}

function answerRequests(connection: Connection, workspace: Workspace): void {
  const answer =
    <Params extends TextDocumentPositionParams, Result>(
      feature: (cursor: EditorCursor, params: Params) => Result | Promise<Result>,
      { waits } = { waits: true },
    ) =>
    async (params: Params): Promise<Result | null> => {
      const cursor = await workspace.cursorAt(params, waits);
      try {
        return cursor ? await feature(cursor, params) : null;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new ResponseError(LSPErrorCodes.RequestFailed, `${error.message} ${error.fix}`);
      }
    };

  // Completion comes with each keystroke, so it doesn't wait for the check of that one.
  connection.onCompletion(answer(complete, { waits: false }));
  connection.onDefinition(answer(definition));
  connection.onReferences(answer(references));
  connection.onHover(answer(hover));
  connection.onPrepareRename(answer(prepareRename));
  connection.onRenameRequest(answer(rename));
  connection.onCodeAction(({ textDocument, range, context }) => {
    const fix = answer((cursor) => quickFixes(cursor, context));
    return context.diagnostics.length > 0 ? fix({ textDocument, position: range.start }) : [];
  });
}

/** Keeps standard output for the protocol. What a config or preprocessor prints goes to standard error. */
function takeStandardOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // With the editor gone, there is no one left to tell.
  process.stdout.on('error', () => process.exit(1));
  return new Writable({ write: (chunk, _, done) => void write(chunk, done) });
}
