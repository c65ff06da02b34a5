import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { upsert } from '../shared/collections';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import { Memo } from '../shared/memo';
import { decode, isUnchanged, stampOf, stat, type Decoded, type Stamp } from './disk';

interface Listing {
  stamp?: Stamp;
  entries: { file: string; location: string; name: string; kind: fs.Dirent }[];
}

interface Reading {
  stamp?: Stamp;
  location: string;
  folder: string;
  source: SourceFile;
  mistake?: Diagnostic;
}

/** The project's files, by their path from its root with forward slashes. */
export class Files {
  readonly root: string;
  /** The folders that were listed or read from: a change in any may change the build. */
  readonly visited = new Set<string>();
  memo = new Memo();
  /** So that all steps of one build see the same text. */
  readonly #readings = new Map<string, Reading>();
  /** By importer, the node_modules/ folders that it can see. */
  readonly #packageFolders = new Map<string, string[]>();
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
    memo.startBuild();
    this.#readings.clear();
    this.#packageFolders.clear();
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
    return path.relative(this.root, absolute).split(path.sep).join('/');
  }

  /** The file that `my-theme/main.css` names, if the project has that package. */
  inPackage(request: string, importer = 'package.json'): string | undefined {
    const folders = upsert(this.#packageFolders, importer, () =>
      (createRequire(path.resolve(this.root, importer)).resolve.paths('-') ?? [])
        .map((folder) => this.pathOf(folder))
        .filter((folder) => this.isFolder(folder)),
    );
    return folders
      .map((folder) => path.posix.join(folder, request))
      .find((file) => this.isFile(file));
  }

  isFile(file: string): boolean {
    return stat(this.locate(file))?.isFile() ?? false;
  }

  isFolder(folder: string): boolean {
    return stat(this.locate(folder))?.isDirectory() ?? false;
  }

  /** Every file below `folder`, sorted. Links are followed; hidden files are passed over. */
  list(folder: string, isDeep = true): string[] {
    const found: string[] = [];
    const above = new Set<string>();
    const walk = (current: string, location: string, real: string): void => {
      if (above.has(real)) return;
      above.add(real);
      this.visit(location);
      for (const { file, location: inner, name, kind } of this.#listing(current, location)
        .entries) {
        const isLink = kind.isSymbolicLink();
        const target = isLink ? stat(inner) : kind;
        if (target?.isFile()) found.push(file);
        else if (isDeep && target?.isDirectory())
          walk(file, inner, isLink ? fs.realpathSync.native(inner) : real + path.sep + name);
      }
      above.delete(real);
    };
    const location = this.locate(folder);
    if (this.isFolder(folder)) walk(folder, location, fs.realpathSync.native(location));
    return found.sort();
  }

  bytes(file: string): Buffer {
    const location = this.locate(file);
    this.use(file, path.dirname(location));
    return fs.readFileSync(location);
  }

  /** The file's text. One that can't be read is reported, and stands as empty. */
  read(file: string, diagnostics: Diagnostic[]): SourceFile {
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

  #listing(folder: string, location: string): Listing {
    const list = (): Listing => ({
      stamp: stampOf(location),
      entries: fs
        .readdirSync(location, { withFileTypes: true })
        .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
        .map((kind) => {
          const { name } = kind;
          return { file: `${folder}/${name}`, location: location + path.sep + name, name, kind };
        }),
    });
    const holds = ({ stamp }: Listing): boolean => isUnchanged(location, stamp);
    return this.memo.recall('listing', folder, [location], list, holds);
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

function textAt(location: string): Decoded {
  try {
    return decode(fs.readFileSync(location));
  } catch (error) {
    const message = `This file can't be read (${(error as NodeJS.ErrnoException).code}).`;
    const fix = 'Check that it exists and that you have permission to read it.';
    const problem = { code: 'unreadable-file' as const, message, fix, offset: 0 };
    return { text: '', hasByteOrderMark: false, problem };
  }
}
