// Makes up for two kinds of change that Vite's watcher misses.

import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { FSWatcher } from 'vite';

/** Longer than Vite's watcher holds any event back. */
const PATIENCE = 150;

/**
 * Vite's watcher drops a change that comes soon after another, as a formatter's save does. So a file
 * that it has reported is checked again after each event, and reported again if it has changed.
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

/**
 * When one folder takes another's place at once, as on a switch of branches, Vite's watcher stays
 * with the one that is gone, and never sees a new file there. This has it watch the new one.
 */
export function followReplacedFolders(
  watcher: FSWatcher,
  matters: (folder: string) => boolean,
): void {
  watcher.on('raw', (event, name, details) => {
    const { watchedPath: folder = '' } = Object(details);
    // A watched folder that is removed reports its own name.
    const isRemoved = event === 'rename' && name === path.basename(folder);
    const isReplaced = isRemoved && fs.existsSync(`${folder}${path.sep}.`) && matters(folder);
    if (isReplaced && !fs.existsSync(path.join(folder, name))) watcher.unwatch(folder).add(folder);
  });
}
