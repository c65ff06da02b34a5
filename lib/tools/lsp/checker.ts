import path from 'node:path';
import { Pipeline, type Build } from '../../build';
import { packageOf } from '../../project/layout';
import { WatchedFiles, Watcher } from '../../project/watcher';
import { upsert } from '../../shared/collections';
import { isError, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { Analysis } from './analysis/analysis';
import type { Documents } from './documents';
import { forgetLinks, realOf, Spellings } from './links';

/** The pause in typing that starts a check. */
const PAUSE_MS = 50;

type Publish = (diagnostics: readonly Diagnostic[], analysis: Analysis) => void;

/**
 * Checks one app after each change, one check at a time, and keeps what the last good one found.
 * Its root, and the files that it is asked about, are real paths.
 */
export class Checker {
  /** Of the last check with no errors, or if there was none, of the last. */
  analysis?: Analysis;
  /** Those of the last check. */
  errors: readonly Diagnostic[] = [];
  readonly #pipeline: Pipeline;
  /** Not every editor tells of changes on disk. With no watchers left, each check still reads the disk. */
  readonly #watcher = new Watcher(
    (_, event) => {
      if (event === 'rename') forgetLinks();
      this.schedule();
    },
    () => {},
  );
  /** Those of the last check. */
  #files?: EditorFiles;
  #timer?: NodeJS.Timeout;
  #queue: Promise<unknown> = Promise.resolve();
  #isStale = true;

  constructor(
    readonly root: string,
    private readonly documents: Documents,
    private readonly publish: Publish,
    private readonly log: (error: unknown) => void,
  ) {
    this.#pipeline = new Pipeline('production', {}, { onlyReads: true });
  }

  /** Whether a file is the app's own, or in a folder that it reads. Before the first check, any may be. */
  covers(location: string): boolean {
    if (!this.#files || location.startsWith(this.root + path.sep)) return true;
    return this.#files.visited.has(path.dirname(this.#files.locate(this.pathOf(location))));
  }

  /** The path from the root by which the app has a file, which may lead through a link. */
  pathOf(location: string): string {
    return this.#files!.pathTo(location);
  }

  /** Whether a file is in one of the packages that the app builds from source. */
  buildsFromSource(location: string): boolean {
    const layout = this.analysis?.program.app.project.layout;
    return !!layout && !!packageOf(this.pathOf(location), layout);
  }

  schedule(): void {
    this.#isStale = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.settle(), PAUSE_MS);
  }

  /** Waits until every change so far is checked. */
  settle(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#inTurn(() => this.#checkIfStale().catch(this.log));
  }

  /** What a check would find if some files had other texts. The editor is told nothing. */
  checkWith(texts: ReadonlyMap<string, string>): Promise<Build> {
    return this.#inTurn(() => this.#pipeline.check(this.#filesWith(texts)));
  }

  async #checkIfStale(): Promise<void> {
    if (!this.#isStale) return;
    this.#isStale = false;
    const files = this.#filesWith();
    const analysis = new Analysis(await this.#pipeline.check(files));
    this.#files = files;
    const { diagnostics } = analysis.build;
    this.errors = diagnostics.filter(isError);
    if (this.errors.length === 0 || (this.analysis?.build.diagnostics.some(isError) ?? true))
      this.analysis = analysis;

    // Errors hold back all warnings. Those of other files stay, or they would flicker as one types.
    const broken = new Set(this.errors.map(({ source }) => source.path));
    const warnings = this.analysis!.build.diagnostics.filter(
      (one) => !isError(one) && !broken.has(one.source.path) && files.isFile(one.source.path),
    );
    this.publish([...this.errors, ...warnings], this.analysis!);
  }

  #filesWith(changed: ReadonlyMap<string, string> = new Map()): EditorFiles {
    const texts = new Map([...this.documents.texts(), ...changed]);
    return new EditorFiles(this.root, texts, this.#watcher);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.then(
      () => {},
      () => {},
    );
    return result;
  }
}

/** An app's files as an editor has them: its open texts, over what is on disk. Each check has its own. */
class EditorFiles extends WatchedFiles {
  readonly #unsaved = new Map<string, SourceFile>();
  readonly #spellings = new Spellings();

  /** `texts` are by real path. */
  constructor(
    root: string,
    private readonly texts: ReadonlyMap<string, string>,
    watcher: Watcher,
  ) {
    super(root, watcher);
  }

  /** The path by which the check came to a file, or to its folder. */
  pathTo(real: string): string {
    return this.pathOf(this.#spellings.of(real));
  }

  override visit(folder: string): void {
    this.#spellings.add(folder);
    super.visit(folder);
  }

  override isFile(file: string): boolean {
    return super.isFile(file) || this.#isUnsaved(file);
  }

  override list(folder: string, isDeep?: boolean): string[] {
    const saved = super.list(folder, isDeep);
    const unsaved = Array.from(this.texts.keys(), (real) => this.pathTo(real)).filter(
      (file) =>
        file.startsWith(`${folder}/`) &&
        !/\/(\.|node_modules\/)/.test(file.slice(folder.length)) &&
        !saved.includes(file),
    );
    return unsaved.length > 0 ? [...saved, ...unsaved].sort() : saved;
  }

  override read(file: string, diagnostics: Diagnostic[]): SourceFile {
    const text = this.#openTextOf(file);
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
    const open = this.#openTextOf(file) ?? text;
    return open === text ? text : `${text}\0${open}`;
  }

  /** Most files that are looked for don't exist, so the names are compared before any link is followed. */
  #isUnsaved(file: string): boolean {
    const name = path.sep + path.basename(file);
    return [...this.texts.keys()].some(
      (real) => real.endsWith(name) && real === realOf(this.locate(file)),
    );
  }

  #openTextOf(file: string): string | undefined {
    const location = this.locate(file);
    for (const one of [location, path.dirname(location)]) this.#spellings.add(one);
    return this.texts.get(realOf(location));
  }
}
