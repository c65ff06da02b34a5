// Links and letter case give one file several paths.

import fs from 'node:fs';
import path from 'node:path';
import { isLink, linkStat, realPathOf, stat } from '../../project/disk';
import { upsert } from '../../shared/collections';

/** Says where paths lead, on the disk as it is before a build writes. All are whole paths. */
export class Places {
  readonly #folders = new Map<string, string>();
  readonly #names = new Map<string, Set<string>>();

  /** `dist/app/card.hbs` → `other/Card.hbs`, if dist/app is a link and the disk ignores case. A link at the end stays. */
  of(location: string): string {
    const { dir, base } = path.parse(location);
    return base ? this.#spelledIn(this.behind(dir), base) : location;
  }

  /** The same, and a link at the end is followed too. */
  behind(location: string): string {
    return upsert(this.#folders, location, () => {
      const isFollowed = isLink(location) && stat(location);
      return this.of(isFollowed ? realPathOf(location) : location);
    });
  }

  /** Also by way of a mount. Hard links are places of their own. */
  areSame(a: string, b: string): boolean {
    const [one, other] = [stat(a), stat(b)];
    if (!one || !other) return false;
    // Some file systems give every file the number 0, and some give each spelling a number.
    const isAlone = one.ino !== 0 && (one.isDirectory() || one.nlink === 1);
    const isOneFile = isAlone && one.ino === other.ino && one.dev === other.dev;
    return isOneFile || this.behind(a) === this.behind(b);
  }

  #spelledIn(folder: string, name: string): string {
    const names = upsert(this.#names, folder, () => new Set(namesIn(folder)));
    const isOther = !names.has(name) && linkStat(path.join(folder, name));
    const found = isOther && [...names].find((one) => folded(one) === folded(name));
    return path.join(folder, found || name);
  }
}

/** Equal for names that some disk takes for the same. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
