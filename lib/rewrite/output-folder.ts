import fs from 'node:fs';
import path from 'node:path';
import { linkStat } from '../project/disk';
import type { Output } from './output';

const STAGING = '.stylegraph-staging';

/**
 * Writes the `changed` files into a folder, and removes the `stale` ones. All is staged first, so a
 * build that fails leaves the last one whole. A link in a file's place is replaced, never followed.
 */
export function updateFolder(folder: string, changed: Output, stale: readonly string[]): void {
  if (changed.size === 0 && stale.length === 0) return;
  const staging = path.join(folder, STAGING);
  const files = [...changed.keys()];
  const staged = (i: number): string => path.join(staging, String(i));
  fs.rmSync(staging, { recursive: true, force: true });
  fs.mkdirSync(staging, { recursive: true });
  try {
    files.forEach((file, i) => fs.writeFileSync(staged(i), changed.get(file)!));
    // These go first. On a disk that ignores case, the old Card.hbs is in the place of card.hbs.
    for (const file of stale) remove(folder, file);
    for (const parent of new Set(files.map((file) => path.dirname(file))))
      fs.mkdirSync(path.join(folder, parent), { recursive: true });
    files.forEach((file, i) => move(staged(i), path.join(folder, file)));
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function move(from: string, to: string): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    // A link may lead to another disk.
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    fs.rmSync(to, { force: true });
    fs.copyFileSync(from, to);
  }
}

/** Removes a file, and the folders that this leaves empty. */
function remove(folder: string, file: string): void {
  fs.rmSync(path.join(folder, file), { force: true });
  for (let parent = path.dirname(file); parent !== '.'; parent = path.dirname(parent)) {
    const location = path.join(folder, parent);
    if (!linkStat(location)?.isDirectory() || fs.readdirSync(location).length > 0) return;
    fs.rmdirSync(location);
  }
}
