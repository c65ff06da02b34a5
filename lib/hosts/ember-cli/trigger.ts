import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isInstalled } from '../../project/disk';
import { Files } from '../../project/files';
import type { TrackedFiles } from '../../project/watcher';

const INTERVAL_MS = 400;

/**
 * Broccoli watches only whole folders that are known from the start. A build also reads configs in the
 * app's root, and partials from anywhere. This checks those, and has Broccoli build again by a change
 * in a `folder` of its own.
 */
export class RebuildTrigger {
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-trigger-'));
  #timer?: NodeJS.Timeout;

  /** `sourceDir` is watched already. */
  constructor(private readonly sourceDir: string) {
    process.once('exit', () => fs.rmSync(this.folder, { recursive: true, force: true }));
  }

  follow(files: TrackedFiles): void {
    const isUnwatched = (file: string): boolean =>
      !file.startsWith(`${this.sourceDir}/`) && !isInstalled(file);
    const isOutdated = (now = new Files(files.root)): boolean =>
      [...files.tracked].some((file) => isUnwatched(file) && files.hasChanged(file)) ||
      [...files.missed].some((file) => isUnwatched(file) && now.isFile(file));

    // The second look leaves Broccoli the time to start a build by itself.
    let looks = 0;
    clearInterval(this.#timer);
    this.#timer = setInterval(() => {
      if (!isOutdated() || ++looks < 2) return;
      clearInterval(this.#timer);
      fs.mkdirSync(this.folder, { recursive: true });
      fs.writeFileSync(path.join(this.folder, 'changed'), String(Date.now()));
    }, INTERVAL_MS).unref();
  }
}
