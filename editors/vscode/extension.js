'use strict';

// Starts the project's own `stylegraph lsp`, so that the editor and the build are of one version.

const path = require('node:path');
const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

/** Files are chosen by name, since the ids of these languages depend on other extensions. */
const EXTENSIONS = ['hbs', 'gjs', 'gts', 'js', 'ts', 'css', 'scss', 'sass', 'less'];

/** One for each folder of the workspace. A server finds the apps in its folder by itself. */
const clients = new Map();

function serverFor(file) {
  try {
    const manifest = require.resolve('ember-stylegraph/package.json', {
      paths: [path.dirname(file)],
    });
    return path.join(manifest, '../bin/stylegraph.js');
  } catch {
    return undefined;
  }
}

function startFor({ uri }) {
  const folder = uri.scheme === 'file' && workspace.getWorkspaceFolder(uri);
  if (!folder || clients.has(folder.uri.fsPath)) return;
  const server = serverFor(uri.fsPath);
  if (!server) return;

  const pattern = { baseUri: folder.uri.toString(), pattern: `**/*.{${EXTENSIONS}}` };
  const client = new LanguageClient(
    'stylegraph',
    { command: 'node', args: [server, 'lsp'], options: { cwd: folder.uri.fsPath } },
    { workspaceFolder: folder, documentSelector: [{ scheme: 'file', pattern }] },
  );
  clients.set(folder.uri.fsPath, client);
  client.start();
}

function stopFor({ uri }) {
  clients.get(uri.fsPath)?.stop();
  clients.delete(uri.fsPath);
}

exports.activate = ({ subscriptions }) => {
  workspace.textDocuments.forEach(startFor);
  subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeWorkspaceFolders(({ removed }) => removed.forEach(stopFor)),
  );
};

exports.deactivate = () => Promise.all(Array.from(clients.values(), (client) => client.stop()));
