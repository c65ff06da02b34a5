import { Files } from '../../../project/files';
import { upsert } from '../../../shared/collections';
import type { Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../../shared/diagnostics/source-file';

/** An app's files as an editor has them: its open texts, over what is on disk. One serves one check. */
export class EditorFiles extends Files {
  readonly #unsaved = new Map<string, SourceFile>();

  /** `texts` are by path from the root. `onVisit` is told of each folder before that is read. */
  constructor(
    root: string,
    readonly texts: ReadonlyMap<string, string>,
    private readonly onVisit: (folder: string) => void,
  ) {
    super(root);
  }

  override visit(folder: string): void {
    if (!this.visited.has(folder)) this.onVisit(folder);
    super.visit(folder);
  }

  override isFile(file: string): boolean {
    return this.texts.has(file) || super.isFile(file);
  }

  override list(folder: string, isDeep?: boolean): string[] {
    const saved = super.list(folder, isDeep);
    const unsaved = [...this.texts.keys()].filter(
      (file) =>
        file.startsWith(`${folder}/`) &&
        !/\/(\.|node_modules\/)/.test(file.slice(folder.length)) &&
        !saved.includes(file),
    );
    return unsaved.length > 0 ? [...saved, ...unsaved].sort() : saved;
  }

  override read(file: string, diagnostics: Diagnostic[]): SourceFile {
    const text = this.texts.get(file);
    if (text === undefined) return super.read(file, diagnostics);
    // While the text stays the same, so does the object, and all that was made of it is kept.
    const saved = super.read(file, []);
    if (saved.text === text) return saved;
    const make = (): SourceFile => new SourceFile(file, text, saved.hasByteOrderMark);
    return upsert(this.#unsaved, file, () => this.memo.recall('unsaved', file, [text], make));
  }

  /** An import gets the unsaved text, but a plugin may read the same file from the disk. */
  override versionOf(file: string): string {
    const { text } = super.read(file, []);
    const open = this.texts.get(file) ?? text;
    return open === text ? text : `${text}\0${open}`;
  }
}
