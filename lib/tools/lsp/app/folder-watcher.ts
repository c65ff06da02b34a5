import fs from 'node:fs';
import path from 'node:path';

/** An editor's swap files and backups. */
const SCRATCH = /^\.(?!postcssrc)|^#|~$/;

/** Watches the folders that a check reads, since not every editor tells of changes on disk. */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();

  constructor(private readonly onChange: () => void) {}

  add(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = fs.watch(folder, (event, name) => this.#changed(folder, event, name ?? ''));
      this.#watchers.set(folder, watcher);
      watcher.on('error', () => this.#changed(folder, 'rename', '')).unref();
    } catch {
      // It is gone, or the system has no watchers left. The next check reads it all the same.
    }
  }

  keepOnly(isWanted: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (isWanted(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }

  #changed(folder: string, event: string, name: string): void {
    if (SCRATCH.test(name)) return;
    // A folder that is deleted and made again is not the one watched. It tells of its own end by its name.
    const moved = name === path.basename(folder) ? folder : path.join(folder, name);
    if (event === 'rename' && this.#watchers.has(moved))
      this.keepOnly((one) => one !== moved && !one.startsWith(moved + path.sep));
    this.onChange();
  }
}
