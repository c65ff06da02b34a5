import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { FSWatcher } from 'vite';

/** Longer than Vite's watcher holds any event back. */
const PATIENCE = 150;

/**
 * Vite's watcher drops a change that comes soon after another, as a formatter's save does. So a file
 * that it has reported is looked at again after any stir, and reported anew if it is not as it was.
 */
export function catchQuickSaves(watcher: FSWatcher, matters: (file: string) => boolean): void {
  const reported = new Map<string, string | undefined>();
  const timers = new Map<string, NodeJS.Timeout>();

  function compare(file: string): void {
    const [before, now] = [reported.get(file), digestOf(file)];
    if (now === before) return;
    reported.set(file, now);
    watcher.emit(now === undefined ? 'unlink' : before === undefined ? 'add' : 'change', file);
  }

  function lookAgain(file: string): void {
    if (!reported.has(file)) return;
    clearTimeout(timers.get(file));
    timers.set(file, setTimeout(compare, PATIENCE, file).unref());
  }

  for (const event of ['add', 'change', 'unlink']) {
    watcher.on(event, (file: string) => {
      if (matters(file)) reported.set(file, digestOf(file));
      lookAgain(file);
    });
  }
  // These are the system's own events, for a watched file or for a name in a watched folder.
  watcher.on('raw', (_, name, details) => {
    const { watchedPath = '' } = Object(details);
    lookAgain(watchedPath);
    lookAgain(path.resolve(watchedPath, name ?? ''));
  });
}

function digestOf(file: string): string | undefined {
  try {
    return hash('sha256', fs.readFileSync(file));
  } catch {
    return undefined;
  }
}
