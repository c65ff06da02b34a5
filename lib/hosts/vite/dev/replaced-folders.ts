import fs from 'node:fs';
import path from 'node:path';
import type { FSWatcher } from 'vite';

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
