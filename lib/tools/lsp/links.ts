// Symbolic links give a file several paths. The server knows it by its real one.

import path from 'node:path';
import { realPathOf } from '../../project/disk';
import { foldersUpFrom } from '../../project/packages';
import { upsert } from '../../shared/collections';

const realPaths = new Map<string, string>();

/** The answer is kept until `forgetLinks`. */
export function realOf(location: string): string {
  return upsert(realPaths, location, () => realPathOf(location));
}

export function forgetLinks(): void {
  realPaths.clear();
}

/**
 * The paths by which an editor or an app knows files, from those that it has used.
 *
 *     after /link/app/x.hbs:   /real/app/y.css   →   /link/app/y.css
 */
export class Spellings {
  readonly #byReal = new Map<string, string>();

  /** Takes a path, unless it has one for the same file. */
  add(location: string): void {
    upsert(this.#byReal, realOf(location), () => location);
  }

  /** Takes the path of a folder and of those above it, in place of any others. */
  prefer(folder: string): void {
    for (const one of foldersUpFrom(folder)) this.#byReal.set(realOf(one), one);
  }

  of(location: string): string {
    const [folder, name] = [path.dirname(location), path.basename(location)];
    const known = this.#byReal.get(realOf(location));
    return known ?? (folder === location ? location : path.join(this.of(folder), name));
  }
}
