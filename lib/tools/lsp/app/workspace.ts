import path from 'node:path';
import type { TextDocumentPositionParams } from 'vscode-languageserver/node';
import { isTemplate } from '../../../project/file-kinds';
import { Files } from '../../../project/files';
import { sourceDirOf } from '../../../project/project';
import { closure } from '../../../shared/collections';
import { EditorCursor } from '../cursor';
import { locationOf, offsetIn, type Documents } from '../documents';
import { Checker, type Publish } from './checker';

/** The apps that the editor has open, each with its own checker. */
export class Workspace {
  readonly #checkers = new Map<string, Checker>();
  /** The open files whose app has been looked for. */
  readonly #placed = new Set<string>();

  constructor(
    private readonly documents: Documents,
    private readonly newPublisher: () => Publish,
    private readonly log: (error: unknown) => void,
  ) {
    documents.onChange = (location) => this.#changed(location);
  }

  /** A package with no template, such as a server beside the app, is none of our business. */
  addIfApp(root: string): boolean {
    if (this.#checkers.has(root)) return true;
    const files = new Files(root);
    if (!files.isFile('package.json') || !files.list(sourceDirOf(files)).some(isTemplate))
      return false;
    const checker = new Checker(root, this.documents, this.newPublisher(), this.log);
    this.#checkers.set(root, checker);
    checker.schedule();
    return true;
  }

  async cursorAt(
    { textDocument, position }: TextDocumentPositionParams,
    waits: boolean,
  ): Promise<EditorCursor | undefined> {
    const location = locationOf(textDocument.uri) ?? '';
    const owner = foldersAbove(location).find((folder) => this.#checkers.has(folder));
    const checker = owner ? this.#checkers.get(owner) : this.#covering(location)[0];
    if (waits || !checker?.analysis) await checker?.settle();

    const open = this.documents.open.get(location);
    if (!checker?.analysis || !open) return undefined;
    const { analysis } = checker;
    const [file, offset] = [analysis.files.pathOf(location), offsetIn(open, position)];
    return new EditorCursor(checker, analysis, this.documents, file, open.source.text, offset);
  }

  #changed(location: string): void {
    if (!this.#placed.has(location))
      foldersAbove(location)
        .filter((folder) => !folder.split(path.sep).includes('node_modules'))
        .some((folder) => this.addIfApp(folder));
    if (this.documents.open.has(location)) this.#placed.add(location);
    else this.#placed.delete(location);
    for (const checker of this.#covering(location)) checker.schedule();
  }

  #covering(location: string): Checker[] {
    return [...this.#checkers.values()].filter((checker) => checker.covers(location));
  }
}

/** Nearest first. */
function foldersAbove(location: string): string[] {
  return [...closure([path.dirname(location)], (folder) => [path.dirname(folder)])];
}
