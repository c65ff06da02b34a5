import fs from 'node:fs';
import type { FSWatcher } from 'vite';

/** Vite's watcher is deaf to a file for up to 100 ms after it has reported it. */
const DEAF_FOR = 150;

/**
 * A formatter saves right after the editor does, and the watcher would drop that second save.
 * So each file that it reports is looked at once more, and reported again if it has changed since.
 */
export function catchQuickSaves(watcher: FSWatcher, matters: (file: string) => boolean): void {
  const timers = new Map<string, NodeJS.Timeout>();

  function lookAgain(file: string): void {
    if (!matters(file)) return;
    const before = contentOf(file);
    const compare = (): void => {
      timers.delete(file);
      const now = contentOf(file);
      if (now === before) return;
      watcher.emit(now === undefined ? 'unlink' : before === undefined ? 'add' : 'change', file);
    };
    clearTimeout(timers.get(file));
    timers.set(file, setTimeout(compare, DEAF_FOR).unref());
  }
  for (const event of ['add', 'change', 'unlink']) watcher.on(event, lookAgain);
}

function contentOf(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
}
