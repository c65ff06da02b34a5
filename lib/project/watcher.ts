import fs from 'node:fs';
import path from 'node:path';
import { upsert } from '../shared/collections';
import { isInstalled, isLink, isWithin, realPathOf } from './disk';
import { Files } from './files';

/** An editor's swap files and backups, and other hidden files, which no listing has. */
const SCRATCH = /^[.#]|~$/;

/** Stands for every name in a folder. */
const ALL = '/';

/**
 * Tells of each change to what any build so far has read, listed or looked for. A build that fails
 * may not get to the file that will fix it, so nothing is ever taken off the list.
 */
export class Watcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  /** By folder, in lower case. */
  readonly #names = new Map<string, Set<string>>();

  /** `onError` is told when the system has no watchers left. */
  constructor(
    private readonly onChange: (location: string, event: string) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Watches one name in a folder, or all that a listing would have. */
  add(folder: string, name = ALL): void {
    upsert(this.#names, folder, () => new Set()).add(name.toLowerCase());
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = fs.watch(folder, (event, one) => this.#changed(folder, event, one));
      this.#watchers.set(folder, watcher);
      watcher.on('error', () => this.#changed(folder, 'rename', null));
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      // The folder above one that is gone tells when it is back.
      if (/^ENO(ENT|TDIR)$/.test(code)) this.add(path.dirname(folder), path.basename(folder));
      else if (/^E(NOSPC|MFILE)$/.test(code)) this.onError(error);
    }
  }

  /** Stops watching a folder and those below it. */
  #close(folder: string): void {
    for (const [one, watcher] of this.#watchers) {
      if (!isWithin(one, folder)) continue;
      watcher.close();
      this.#watchers.delete(one);
    }
  }

  #changed(folder: string, event: string, name: string | null): void {
    // A folder that is deleted and made again is not the one watched. It reports that under its own name.
    const moved = !name || name === path.basename(folder) ? folder : path.join(folder, name);
    const hasMoved = event === 'rename' && this.#watchers.has(moved);
    if (hasMoved) this.#close(moved);
    const names = this.#names.get(folder)!;
    if (
      hasMoved ||
      !name ||
      names.has(name.toLowerCase()) ||
      (names.has(ALL) && !SCRATCH.test(name))
    )
      this.onChange(path.join(folder, name ?? ''), event);
  }
}

/** The files of one build. Each is watched before it is read, so that an edit during the build is never missed. */
export class WatchedFiles extends Files {
  constructor(
    root: string,
    private readonly watcher: Watcher,
  ) {
    super(root);
  }

  override visit(folder: string): void {
    super.visit(folder);
    this.watcher.add(folder);
  }

  protected override use(file: string): void {
    const location = this.locate(file);
    for (const one of isLink(location) ? [location, realPathOf(location)] : [location]) {
      this.visited.add(path.dirname(one));
      this.#watch(one);
    }
  }

  /** Configs are looked for in every folder above the app, and those are too busy to watch. */
  protected override lookFor(file: string): void {
    const location = this.locate(file);
    const isAbove = this.root.startsWith(path.join(location, '..', path.sep));
    if (!isAbove && !isInstalled(file)) this.#watch(location);
  }

  #watch(location: string): void {
    this.watcher.add(path.dirname(location), path.basename(location));
  }
}

/** For a host that has its own watcher: the files that a build has read, listed or looked for. */
export class TrackedFiles extends Files {
  readonly tracked = new Set<string>();
  /** The files that were looked for and not found. */
  readonly missed = new Set<string>();

  /** The folders in which a new file may change the build. */
  readonly listed = new Set<string>();

  override list(folder: string, isDeep = true): string[] {
    this.listed.add(folder);
    return super.list(folder, isDeep);
  }

  override isFile(file: string): boolean {
    const isThere = super.isFile(file);
    if (!isThere && !this.isFolder(file)) this.missed.add(file);
    return isThere;
  }

  protected override use(file: string, folder: string): void {
    this.tracked.add(file);
    super.use(file, folder);
  }
}
