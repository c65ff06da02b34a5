import {
  LSPErrorCodes,
  ResponseError,
  type Connection,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import { capabilitiesFor, clientOf, type Client } from './capabilities';
import type { EditorCursor } from './cursor';
import { Documents, locationOf } from './documents';
import { complete } from './features/completion';
import { Publisher, quickFixes } from './features/diagnostics';
import { hover } from './features/hover';
import { definition, references } from './features/navigation';
import { prepareRename, rename } from './features/rename';
import { Lifecycle } from './lifecycle';
import { Workspace } from './workspace';

/**
 * Starts the language server, which ends when any of the `parents` does. If `folder` is an app, that
 * is checked before any file is opened.
 */
export function serve(folder: string, parents: readonly number[]): void {
  const lifecycle = new Lifecycle();
  const { connection } = lifecycle;
  const log = (error: unknown): void =>
    connection.console.error(error instanceof Error ? error.stack! : String(error));
  // The app's config and plugins run in this process, and may fail at any time.
  process.on('uncaughtException', log).on('unhandledRejection', log);
  for (const parent of parents) lifecycle.endWith(parent);

  connection.onInitialize(({ capabilities, processId, workspaceFolders, rootUri }) => {
    if (processId) lifecycle.endWith(processId);
    const client = clientOf(capabilities);
    const documents = new Documents(connection);
    const publisher = new Publisher(documents, client, (params) => {
      if (lifecycle.isRunning) void connection.sendDiagnostics(params);
    });
    const workspace = new Workspace(documents, publisher, log);
    answerRequests(connection, workspace, client);

    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const folders = [folder, ...uris.flatMap((uri) => locationOf(uri) ?? [])];
    connection.onInitialized(() => folders.forEach((one) => workspace.addFolder(one)));
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'stylegraph' } };
  });
  connection.listen();
}

function answerRequests(connection: Connection, workspace: Workspace, client: Client): void {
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
  connection.onHover(answer((cursor) => hover(cursor, client.hoverFormat)));
  connection.onPrepareRename(answer(prepareRename));
  connection.onRenameRequest(answer((cursor, { newName }) => rename(cursor, newName, workspace)));
  connection.onCodeAction(({ textDocument, range, context }) => {
    const isWanted = context.only?.some((kind) => /^(quickfix)?$/.test(kind)) ?? true;
    if (!client.takesCodeActions || !isWanted || context.diagnostics.length === 0) return [];
    return answer((cursor) => quickFixes(cursor, context))({ textDocument, position: range.start });
  });
}
