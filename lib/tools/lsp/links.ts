// Symbolic links give a file several paths. The server knows it by its real one.

import fs from 'node:fs';
import path from 'node:path';
import { foldersUpFrom } from '../../project/packages';
import { upsert } from '../../shared/collections';

const realPaths = new Map<string, string>();

/** Resolves links in as much of a path as exists. The answer is kept until `forgetLinks`. */
export function realOf(location: string): string {
  return upsert(realPaths, location, () => {
    try {
      return fs.realpathSync.native(location);
    } catch {
      return inFolder(realOf, location);
    }
  });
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
    return this.#byReal.get(realOf(location)) ?? inFolder((folder) => this.of(folder), location);
  }
}

/** The same name, in another path of its folder. */
function inFolder(respell: (folder: string) => string, location: string): string {
  const folder = path.dirname(location);
  return folder === location ? location : path.join(respell(folder), path.basename(location));
}
