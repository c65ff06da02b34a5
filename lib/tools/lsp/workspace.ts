import path from 'node:path';
import type { TextDocumentPositionParams } from 'vscode-languageserver/node';
import { isTemplate } from '../../project/file-kinds';
import { Files } from '../../project/files';
import { isInstalled } from '../../project/disk';
import { foldersUpFrom } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { Checker, type Publish } from './checker';
import { EditorCursor } from './cursor';
import { locationOf, offsetIn, type Documents } from './documents';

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
    const send = this.newPublisher();
    // An editor keeps one list for each file, so only one app may report on a package's files.
    const publish: Publish = (found, analysis) => {
      const isOurs = ({ source }: Diagnostic): boolean => {
        const location = analysis.files.locate(source.path);
        const builder = this.#builderOf(location);
        return !builder || builder === checker;
      };
      send(found.filter(isOurs), analysis);
    };
    const checker: Checker = new Checker(root, this.documents, publish, this.log);
    this.#checkers.set(root, checker);
    checker.schedule();
    return true;
  }

  async cursorAt(
    { textDocument, position }: TextDocumentPositionParams,
    waits: boolean,
  ): Promise<EditorCursor | undefined> {
    const location = locationOf(textDocument.uri) ?? '';
    const checker = this.#checkerOf(location);
    if (waits || !checker?.analysis) await checker?.settle();

    const open = this.documents.open.get(location);
    if (!checker?.analysis || !open) return undefined;
    const { analysis } = checker;
    const [file, offset] = [analysis.files.pathOf(location), offsetIn(open, position)];
    return new EditorCursor(checker, analysis, this.documents, file, open.source.text, offset);
  }

  /** An app that builds a package from source knows more of it than the package does. */
  #checkerOf(location: string): Checker | undefined {
    const owner = foldersUpFrom(location).find((folder) => this.#checkers.has(folder));
    return (
      this.#builderOf(location) ?? (owner ? this.#checkers.get(owner) : this.#covering(location)[0])
    );
  }

  #changed(location: string): void {
    if (!this.#placed.has(location))
      foldersUpFrom(path.dirname(location))
        .filter((folder) => !isInstalled(folder))
        .some((folder) => this.addIfApp(folder));
    if (this.documents.open.has(location)) this.#placed.add(location);
    else this.#placed.delete(location);
    for (const checker of this.#covering(location)) checker.schedule();
  }

  #builderOf(location: string): Checker | undefined {
    return [...this.#checkers.values()].find((checker) => checker.buildsFromSource(location));
  }

  #covering(location: string): Checker[] {
    return [...this.#checkers.values()].filter((checker) => checker.covers(location));
  }
}
