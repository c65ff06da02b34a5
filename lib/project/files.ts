import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { upsert } from '../shared/collections';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import { isObserving, Memo, observe, unobserved, type Aspect } from '../shared/memo';
import { isInstalled, isUnchanged, stampOf, stat, textAt, withSlashes, type Stamp } from './disk';
import { filesBelow } from './listing';
import { outputOfAppIn } from './output-list';

interface Reading {
  stamp?: Stamp;
  location: string;
  folder: string;
  source: SourceFile;
  mistake?: Diagnostic;
}

/**
 * The project's files, by their path from its root with forward slashes. What the project's own
 * builds wrote is not among them. A result in a `Memo` depends on all that it asks here.
 */
export class Files {
  readonly root: string;
  /** The folders that were listed or read from: a change in any may change the build. */
  readonly visited = new Set<string>();
  /** The folders that could not be listed in full. */
  readonly mistakes: Diagnostic[] = [];
  memo = new Memo();
  #isBuilt = false;
  /** So that all steps of one build see the same text. */
  readonly #readings = new Map<string, Reading>();
  readonly #lists = new Map<string, string[]>();
  /** By folder, the files that a build of this project wrote below it. */
  readonly #outputs = new Map<string, ReadonlySet<string>>();
  readonly #mounts: [folder: string, location: string][];
  /** Equal for two that find each file in the same place. */
  readonly #places: string;

  /** `mounts` says where a folder really is: in a Broccoli build, `src` is an input tree. */
  constructor(root: string, mounts: Record<string, string> = {}) {
    this.root = path.resolve(root);
    this.#mounts = Object.entries(mounts);
    this.#places = JSON.stringify([this.root, mounts]);
  }

  /** With a watcher's memo, only what has changed since its last build is read again. */
  startBuild(memo: Memo): void {
    this.memo = memo;
    this.#isBuilt = true;
    memo.startBuild((aspect, location) => this.#look(aspect, this.pathOf(location)));
    for (const known of [this.#readings, this.#lists, this.#outputs]) known.clear();
  }

  /** Notes a folder that is about to be read. */
  visit(location: string): void {
    this.visited.add(location);
  }

  locate(file: string): string {
    for (const [folder, location] of this.#mounts) {
      if (`${file}/`.startsWith(`${folder}/`))
        return path.join(location, file.slice(folder.length));
    }
    return path.resolve(this.root, file);
  }

  /** Takes either separator on any system, as a config file is shared between them. */
  pathOf(location: string): string {
    const absolute = path.resolve(
      this.root,
      path.isAbsolute(location) ? location : location.replaceAll('\\', '/'),
    );
    return withSlashes(path.relative(this.root, absolute));
  }

  /** The file that `my-theme/main.css` names, if the project has that package. */
  inPackage(request: string, importer = 'package.json'): string | undefined {
    const folders = createRequire(path.resolve(this.root, importer)).resolve.paths('-') ?? [];
    return folders
      .filter((folder) => this.isFolder(folder))
      .map((folder) => path.posix.join(this.pathOf(folder), request))
      .find((file) => this.isFile(file));
  }

  isFile(file: string): boolean {
    return !!this.#stat(file)?.isFile() && !this.isOutput(file);
  }

  isFolder(folder: string): boolean {
    return this.#stat(folder)?.isDirectory() ?? false;
  }

  /** Whether a build of this project wrote it, as `stylegraph build --out public` does. */
  isOutput(file: string): boolean {
    if (isInstalled(file)) return false;
    for (let end = file.indexOf('/'); end > 0; end = file.indexOf('/', end + 1)) {
      if (this.#outputIn(file.slice(0, end)).has(file.slice(end + 1))) return true;
    }
    return false;
  }

  /** Every file below `folder`, sorted. Links are followed; hidden files are passed over. */
  list(folder: string, isDeep = true): string[] {
    this.#observe(isDeep ? 'all files' : 'files', folder);
    const walk = (): string[] => unobserved(() => filesBelow(folder, isDeep, this));
    return this.#isBuilt ? upsert(this.#lists, `${isDeep} ${folder}`, walk).slice() : walk();
  }

  bytes(file: string): Buffer {
    this.#observe('bytes', file);
    const location = this.locate(file);
    this.use(file, path.dirname(location));
    return fs.readFileSync(location);
  }

  /** The file's text. One that can't be read is reported, and stands as empty. */
  read(file: string, diagnostics: Diagnostic[]): SourceFile {
    this.#observe('text', file);
    const { source, mistake } = upsert(this.#readings, file, () => this.#readIfChanged(file));
    if (mistake) diagnostics.push(mistake);
    return source;
  }

  /** Changes whenever what a preprocessor may find in a file does. */
  versionOf(file: string): string {
    return this.read(file, []).text;
  }

  /** Whether the disk no longer has the text that `read` gave. */
  hasChanged(file: string): boolean {
    const reading = this.#readings.get(file);
    if (!reading || isUnchanged(reading.location, reading.stamp)) return false;
    return textAt(reading.location).text !== reading.source.text;
  }

  /** Notes a file that is about to be read. */
  protected use(_file: string, folder: string): void {
    this.visit(folder);
  }

  /** Notes a path that is about to be looked for. */
  protected lookFor?(file: string): void;

  /** An installed package is taken to stay as it is, apart from the files that the build itself reads. */
  #observe(aspect: Aspect, file: string): void {
    if (!isObserving()) return;
    if (this.#isBuilt) observe(aspect, path.resolve(this.root, file), this.memo);
    else if (!isInstalled(this.root)) observe(aspect, path.resolve(this.root, file));
  }

  #look(aspect: Aspect, file: string): unknown {
    if (aspect.endsWith('files')) return this.list(file || '.', aspect === 'all files').join('\0');
    if (!this.isFile(file)) return this.isFolder(file);
    if (aspect === 'kind') return 'file';
    if (aspect === 'text') return this.versionOf(file);
    this.use(file, path.dirname(this.locate(file)));
    return stampOf(this.locate(file))?.changed ?? NaN;
  }

  #stat(file: string): fs.Stats | undefined {
    this.#observe('kind', file);
    this.lookFor?.(file);
    return stat(this.locate(file));
  }

  #outputIn(folder: string): ReadonlySet<string> {
    return upsert(this.#outputs, folder, () => outputOfAppIn(this.locate(folder), this.root));
  }

  #readIfChanged(file: string): Reading {
    return this.memo.recall<Reading>(
      'text',
      file,
      [this.#places],
      (outdated) => this.#readAnew(file, outdated?.source),
      ({ location, folder, stamp }) => {
        this.use(file, folder);
        return isUnchanged(location, stamp);
      },
    );
  }

  #readAnew(file: string, outdated?: SourceFile): Reading {
    const location = this.locate(file);
    const folder = path.dirname(location);
    this.use(file, folder);
    const stamp = stampOf(location);
    const { text, hasByteOrderMark, problem } = textAt(location);
    const isSame = outdated?.text === text && outdated.hasByteOrderMark === hasByteOrderMark;
    const source = isSame ? outdated : new SourceFile(file, text, hasByteOrderMark);
    if (!problem) return { stamp, location, folder, source };
    return {
      location,
      folder,
      source: new SourceFile(file, ''),
      mistake: diagnose(source, problem),
    };
  }
}
