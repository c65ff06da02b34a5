import fs from 'node:fs';
import path from 'node:path';
import { Files } from '../../project/files';

/** Remembers each file that a build reads. A bundler watches folders whole, output and all. */
export class TrackedFiles extends Files {
  readonly tracked = new Set<string>();
  /** Those that were looked for in vain. */
  readonly missed = new Set<string>();

  /** The folders in which a new file may change the build. */
  readonly listed = new Set<string>();

  override list(folder: string, isDeep = true): string[] {
    this.listed.add(folder);
    return super.list(folder, isDeep);
  }

  override isFile(file: string): boolean {
    const isThere = super.isFile(file);
    if (!isThere && !this.isFolder(file)) this.missed.add(file);
    return isThere;
  }

  protected override use(file: string, folder: string): void {
    this.tracked.add(file);
    super.use(file, folder);
  }
}

/** A bundler knows a file by where it really is, with forward slashes. */
export function idOf(files: Files, file: string): string {
  const location = files.locate(file);
  return withSlashes(fs.existsSync(location) ? fs.realpathSync.native(location) : location);
}

export function withSlashes(location: string): string {
  return location.split(path.sep).join('/');
}
