import fs from 'node:fs';
import path from 'node:path';
import { Files } from '../../project/files';
import { reportFailure } from './command';

/** An editor's save is often several changes in a row. */
const SETTLE_MS = 30;

/** Watches each folder before it is read, so that an edit during a build is never missed. */
class WatchedFiles extends Files {
  readonly #watchers: fs.FSWatcher[] = [];

  constructor(
    root: string,
    private readonly onChange: (location: string) => void,
  ) {
    super(root);
    this.visit(this.root);
  }

  override visit(folder: string): void {
    if (this.visited.has(folder)) return;
    super.visit(folder);
    try {
      const watcher = fs.watch(folder, (_, name) => this.onChange(path.join(folder, name ?? '')));
      this.#watchers.push(watcher.on('error', () => this.onChange(folder)));
    } catch (error) {
      // The folder above one that is gone tells when it is back.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
  }

  close(): void {
    for (const watcher of this.#watchers) watcher.close();
  }
}

/** Builds now and after every change, until the process is ended. */
export function watch(
  root: string,
  out: string | undefined,
  build: (files: Files) => Promise<void>,
): Promise<never> {
  let files: WatchedFiles | undefined;
  let timer: NodeJS.Timeout | undefined;

  function schedule(location: string): void {
    if (location === out) return;
    clearTimeout(timer);
    timer = setTimeout(() => (running = running.then(run)), SETTLE_MS);
  }

  async function run(): Promise<void> {
    // All watchers are made anew: a folder that was deleted and made again is not the one watched.
    const earlier = files;
    files = new WatchedFiles(root, schedule);
    await build(files).catch(reportFailure);
    earlier?.close();
  }

  let running = run();
  return new Promise(() => {});
}
