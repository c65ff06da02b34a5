import path from 'node:path';
import type { TextDocumentPositionParams } from 'vscode-languageserver/node';
import { isTemplate } from '../../project/file-kinds';
import { Files } from '../../project/files';
import { isInstalled } from '../../project/disk';
import { foldersUpFrom } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { Analysis } from './analysis/analysis';
import { Checker } from './checker';
import { EditorCursor } from './cursor';
import { locationOf, offsetIn, type Documents } from './documents';
import type { Publisher } from './features/diagnostics';
import { realOf } from './links';

/** The apps that the editor has open, each with its own checker. */
export class Workspace {
  /** By the real path of the app. */
  readonly #checkers = new Map<string, Checker>();
  /** The open files whose app has been looked for. */
  readonly #placed = new Set<string>();

  constructor(
    private readonly documents: Documents,
    private readonly publisher: Publisher,
    private readonly log: (error: unknown) => void,
  ) {
    documents.onChange = (location) => this.#changed(location);
  }

  addFolder(location: string): void {
    this.documents.spellings.prefer(location);
    this.#addIfApp(realOf(location));
  }

  async cursorAt(
    { textDocument, position }: TextDocumentPositionParams,
    waits: boolean,
  ): Promise<EditorCursor | undefined> {
    const location = locationOf(textDocument.uri);
    if (location === undefined) return undefined;
    this.documents.use(textDocument.uri);
    const real = realOf(location);
    // Only a check shows which files an app has from other folders.
    for (const one of this.covering(real)) if (!one.analysis) await one.settle();
    const checker = this.#checkerOf(real);
    if (waits) await checker?.settle();

    const open = this.documents.use(textDocument.uri);
    if (!checker?.analysis || !open) return undefined;
    const [file, offset] = [checker.pathOf(real), offsetIn(open, position)];
    const { analysis } = checker;
    return new EditorCursor(checker, analysis, this.documents, file, open.source.text, offset);
  }

  /** The apps that may read a file, given its real path. */
  covering(real: string): Checker[] {
    return [...this.#checkers.values()].filter((checker) => checker.covers(real));
  }

  /** A package with no template, such as a server beside the app, is none of our business. */
  #addIfApp(root: string): boolean {
    if (this.#checkers.has(root)) return true;
    const files = new Files(root);
    if (!files.isFile('package.json') || !files.list(sourceDirOf(files)).some(isTemplate))
      return false;
    const publish = (found: readonly Diagnostic[], analysis: Analysis): void => {
      const isOurs = ({ source }: Diagnostic): boolean =>
        (this.#builderOf(realOf(analysis.files.locate(source.path))) ?? checker) === checker;
      this.publisher.publish(found.filter(isOurs), analysis);
    };
    const checker: Checker = new Checker(root, this.documents, publish, this.log);
    this.#checkers.set(root, checker);
    checker.schedule();
    return true;
  }

  #checkerOf(real: string): Checker | undefined {
    const [owner] = foldersUpFrom(real).flatMap((folder) => this.#checkers.get(folder) ?? []);
    return this.#builderOf(real) ?? owner ?? this.covering(real)[0];
  }

  #changed(location: string): void {
    const real = realOf(location);
    // An app may have a link to a folder, and a link may lead into an app.
    for (const start of this.#placed.has(location) ? [] : [location, real])
      foldersUpFrom(path.dirname(start))
        .filter((folder) => !isInstalled(folder))
        .some((folder) => this.#addIfApp(realOf(folder)));
    if (this.documents.texts().has(real)) this.#placed.add(location);
    else this.#placed.delete(location);
    for (const checker of this.covering(real)) checker.schedule();
  }

  /** An app that builds a package from source knows more of it than the package does. */
  #builderOf(real: string): Checker | undefined {
    return [...this.#checkers.values()].find((checker) => checker.buildsFromSource(real));
  }
}
