import fs from 'node:fs';

/** What tells, without reading it, that a file or folder has not changed. */
export interface Stamp {
  inode: number;
  size: number;
  changed: number;
}

/** The coarsest file systems count time in steps of two seconds. */
const CLOCK_STEP = 2100;

/** Nothing for a file that changed just now: a second change might get the same time. */
export function stampOf(location: string): Stamp | undefined {
  const stats = stat(location);
  const changed = stats ? Math.max(stats.mtimeMs, stats.ctimeMs) : Infinity;
  const isSettled = Date.now() - changed > CLOCK_STEP;
  return isSettled ? { inode: stats!.ino, size: stats!.size, changed } : undefined;
}

export function isUnchanged(location: string, stamp: Stamp | undefined): boolean {
  const now = stamp && stampOf(location);
  return (
    !!now && now.changed === stamp.changed && now.size === stamp.size && now.inode === stamp.inode
  );
}

export function stat(location: string): fs.Stats | undefined {
  try {
    return fs.statSync(location, { throwIfNoEntry: false });
  } catch {
    // A loop of links, or a path that goes through a file.
    return undefined;
  }
}
