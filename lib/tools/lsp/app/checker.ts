import path from 'node:path';
import { Pipeline, type Build } from '../../../build';
import { Files } from '../../../project/files';
import { packageOf } from '../../../project/layout';
import { isError, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { Analysis } from '../analysis/analysis';
import type { Documents } from '../documents';
import { EditorFiles } from './editor-files';
import { FolderWatcher } from './folder-watcher';

/** The pause in typing that starts a check. */
const PAUSE_MS = 50;

export type Publish = (diagnostics: readonly Diagnostic[], analysis: Analysis) => void;

/** Checks one app after each change, one check at a time, and keeps what the last good one found. */
export class Checker {
  /** Of the last check with no errors, or if there was none, of the last. */
  analysis?: Analysis;
  /** Those of the last check. */
  errors: readonly Diagnostic[] = [];
  readonly #pipeline: Pipeline;
  readonly #watcher = new FolderWatcher(() => this.schedule());
  /** Those of the running check, or else of the last. */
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

  /** Whether a file is the app's own, or in a folder that it reads. */
  covers(location: string): boolean {
    return (
      location.startsWith(this.root + path.sep) ||
      !!this.analysis?.files.visited.has(path.dirname(location))
    );
  }

  /** Whether a file is in one of the packages that the app builds from source. */
  buildsFromSource(location: string): boolean {
    const { files, layout } = this.analysis?.build.program.app.project ?? {};
    return !!files && !!packageOf(files.pathOf(location), layout!);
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
    return this.#inTurn(() => this.#check(texts));
  }

  async #checkIfStale(): Promise<void> {
    if (!this.#isStale) return;
    this.#isStale = false;
    const analysis = new Analysis(await this.#check());
    const { diagnostics } = analysis.build;
    this.errors = diagnostics.filter(isError);
    if (this.errors.length === 0 || (this.analysis?.build.diagnostics.some(isError) ?? true))
      this.analysis = analysis;
    this.#watcher.keepOnly((folder) => analysis.files.visited.has(folder));

    // Errors hold back all warnings. Those of other files stay, or they would flicker as one types.
    const broken = new Set(this.errors.map(({ source }) => source.path));
    const warnings = this.analysis!.build.diagnostics.filter(
      (one) =>
        !isError(one) && !broken.has(one.source.path) && analysis.files.isFile(one.source.path),
    );
    this.publish([...this.errors, ...warnings], this.analysis!);
  }

  #check(changed: ReadonlyMap<string, string> = new Map()): Promise<Build> {
    const paths = new Files(this.root);
    const open = Array.from(
      this.documents.open,
      ([location, { source }]) => [paths.pathOf(location), source.text] as const,
    );
    const watch = (folder: string): void => this.#watcher.add(folder);
    const files = new EditorFiles(this.root, new Map([...open, ...changed]), watch);
    files.visit(this.root);
    return this.#pipeline.check(files);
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
