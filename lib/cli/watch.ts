import fs from 'node:fs';
import path from 'node:path';
import { Files } from '../project/files';
import { reportFailure } from './failure';

/** An editor's save is often several changes in a row. */
const SETTLE_MS = 30;

/** Builds now and after every change, until the process is ended. */
export function watch(
  root: string,
  out: string | undefined,
  build: (files: Files) => Promise<void>,
): Promise<never> {
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => (running = running.then(run)), SETTLE_MS);
  }

  async function run(): Promise<void> {
    const files = new Files(root);
    try {
      await build(files);
    } catch (error) {
      reportFailure(error);
    }

    // All are made anew: a folder that was deleted and made again is no longer the one watched.
    const earlier = new Map(watchers);
    watchers.clear();
    for (const folder of [root, ...files.visited].filter((one) => fs.existsSync(one))) {
      if (watchers.has(folder)) continue;
      const watcher = fs.watch(
        folder,
        (_, name) => path.join(folder, name ?? '') !== out && schedule(),
      );
      watchers.set(folder, watcher.on('error', schedule));
      // A new folder may have changed between being read and being watched.
      if (earlier.size > 0 && !earlier.has(folder)) schedule();
    }
    for (const watcher of earlier.values()) watcher.close();
  }

  let running = run();
  return new Promise(() => {});
}
