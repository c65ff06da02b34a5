'use strict';

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { createProtocolConnection } = require('vscode-languageserver/node');
const { TextDocument } = require('vscode-languageserver-textdocument');
const { BIN, eventually } = require('./cli');

/** All that the server asks an editor about. */
const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] } },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

/** A client of `stylegraph lsp`, which runs as a process of its own. */
class Editor {
  diagnostics = new Map();
  /** What the server has said of its own faults. */
  logged = [];
  stderr = '';
  onDiagnostics = () => {};

  /** `params` are those of `initialize`. */
  static async start({ nodeFlags, flags, root, ...params } = {}) {
    const editor = new Editor({ nodeFlags, flags });
    const rootUri = root ? pathToFileURL(root).href : null;
    const all = { rootUri, capabilities: CAPABILITIES, ...params };
    editor.offered = (await editor.connection.sendRequest('initialize', all)).capabilities;
    await editor.connection.sendNotification('initialized', {});
    return editor;
  }

  constructor({ nodeFlags = [], flags = [] } = {}) {
    const args = [...nodeFlags, BIN, 'lsp', ...flags];
    this.server = spawn(process.execPath, args, { cwd: os.tmpdir() });
    /** Its exit status. */
    this.exited = once(this.server, 'exit').then(([status]) => status);
    this.server.stderr.on('data', (data) => (this.stderr += data));
    this.connection = createProtocolConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification('window/logMessage', ({ message }) => this.logged.push(message));
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.diagnostics.set(uri, diagnostics);
      this.onDiagnostics(uri, diagnostics);
    });
    this.connection.listen();
  }

  /** Gives the server's exit status. */
  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    this.connection.dispose();
    return this.exited;
  }
}

/** One app in an editor. A file may be named by the end of its path, and a place is `'class="ti|tle'`. */
class Tabs {
  #open = new Map();

  constructor(editor, root) {
    Object.assign(this, { editor, root });
  }

  uriOf(file) {
    const known = fs.existsSync(path.join(this.root, file))
      ? []
      : [...this.#open.keys()]
          .map((uri) => path.relative(this.root, fileURLToPath(uri)))
          .concat(fs.readdirSync(this.root, { recursive: true }));
    const whole = known.find((one) => one.endsWith(path.normalize(`/${file}`))) ?? file;
    return pathToFileURL(path.join(this.root, whole)).href;
  }

  /** An editor drops the byte-order mark of a file that it reads. */
  #document(uri) {
    const saved = () => fs.readFileSync(fileURLToPath(uri), 'utf8').replace(/^\ufeff/, '');
    return this.#open.get(uri) ?? TextDocument.create(uri, '', 0, saved());
  }

  text(file) {
    return this.#document(this.uriOf(file)).getText();
  }

  /** Opens a file, or gives an open one a new text. */
  type(file, text = this.text(file)) {
    const uri = this.uriOf(file);
    const was = this.#open.get(uri);
    const version = (was?.version ?? 0) + 1;
    this.#open.set(uri, TextDocument.create(uri, '', version, text));
    if (!was)
      return this.#tell('didOpen', { textDocument: { uri, languageId: '', version, text } });
    const range = { start: was.positionAt(0), end: was.positionAt(Infinity) };
    return this.#tell('didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  save(file) {
    const uri = this.uriOf(file);
    fs.writeFileSync(fileURLToPath(uri), this.text(file));
    return this.#tell('didSave', { textDocument: { uri } });
  }

  close(file) {
    const uri = this.uriOf(file);
    this.#open.delete(uri);
    return this.#tell('didClose', { textDocument: { uri } });
  }

  #tell(method, params) {
    return this.editor.connection.sendNotification(`textDocument/${method}`, params);
  }

  async ask(method, file, place, params) {
    const uri = this.uriOf(file);
    if (!this.#open.has(uri)) await this.type(file);
    const document = this.#document(uri);
    const start = document.getText().indexOf(place.replace('|', ''));
    if (start < 0) throw new Error(`${file} has no \`${place}\`.`);
    const position = document.positionAt(start + place.indexOf('|'));
    return this.editor.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position,
      ...params,
    });
  }

  /** `card.css:1 .title` */
  describe({ uri, range }) {
    const text = this.#document(uri).getText(range);
    return `${path.basename(fileURLToPath(uri))}:${range.start.line + 1} ${text}`;
  }

  async definition(file, place) {
    return (await this.ask('definition', file, place)).map((one) => this.describe(one)).sort();
  }

  async references(file, place, includeDeclaration = true) {
    const found = await this.ask('references', file, place, { context: { includeDeclaration } });
    return found.map((one) => this.describe(one)).sort();
  }

  async hover(file, place) {
    return (await this.ask('hover', file, place))?.contents.value;
  }

  async complete(file, place) {
    const items = await this.ask('completion', file, place);
    return items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1)).map(({ label }) => label);
  }

  /** The new text of each file that an edit changes, by the file's name. */
  edited({ changes }) {
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [
        path.basename(fileURLToPath(uri)),
        TextDocument.applyEdits(this.#document(uri), edits),
      ]),
    );
  }

  /** The edited files, or the reason for a refusal. */
  rename(file, place, newName) {
    return this.ask('rename', file, place, { newName }).then(
      (edit) => this.edited(edit),
      (error) => error.message,
    );
  }

  /** By title, what each quick fix makes of a file. */
  async fixes(file) {
    await this.ask('hover', file, '|');
    const diagnostics = this.editor.diagnostics.get(this.uriOf(file));
    const params = { range: diagnostics[0].range, context: { diagnostics: [diagnostics[0]] } };
    const actions = await this.ask('codeAction', file, '|', params);
    return Object.fromEntries(
      actions.map(({ title, edit }) => [title, Object.values(this.edited(edit))[0]]),
    );
  }

  /** The diagnostics on show, once they are as `expected`, or when time is up. */
  async shown(expected) {
    const now = () =>
      [...this.editor.diagnostics]
        .filter(([uri]) => uri.startsWith(`${pathToFileURL(this.root).href}/`))
        .flatMap(([uri, some]) =>
          some.map(({ range, code }) =>
            this.#open.has(uri) || fs.existsSync(fileURLToPath(uri))
              ? `${this.describe({ uri, range })} [${code}]`
              : `${uri} is gone [${code}]`,
          ),
        )
        .sort();
    await eventually(() => String(now()) === String(expected), 15_000);
    return now();
  }
}

/** Files by their paths, where a bare name is one in app/components/. */
const inComponents = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([file, text]) => [
      /[/]|\.config/.test(file) ? file : `app/components/${file}`,
      text,
    ]),
  );

/** Makes a symbolic link. Both paths are from `root`. Gives the link's. */
function link(root, name, target) {
  const location = path.join(root, name);
  fs.mkdirSync(path.dirname(location), { recursive: true });
  fs.symlinkSync(path.resolve(root, target), location, 'junction');
  return location;
}

/** One server for all the tests of a module. Gives a function that opens an app's folder in it. */
function setupEditor(hooks) {
  let editor;
  hooks.before(async () => (editor = await Editor.start()));
  hooks.afterEach(() => {
    if (editor.logged.length > 0) throw new Error(editor.logged.splice(0).join('\n'));
  });
  hooks.after(() => editor.stop());
  return (root) => new Tabs(editor, root);
}

module.exports = { Editor, inComponents, link, setupEditor, Tabs };
