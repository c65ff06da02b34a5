import type { InputNode } from 'broccoli-node-api';
import Plugin from 'broccoli-plugin';
import type { UserOptions } from '../dialects';
import type { Env } from '../project/options';
import type { Output } from '../rewrite/output';
import { updateFolder } from '../rewrite/output-folder';

export interface TreeOptions extends UserOptions {
  /** The folder that holds the app's package.json and `src/`. The working directory by default. */
  root?: string;
  /** By default `production` when `EMBER_ENV` or `BROCCOLI_ENV` says so, else `development`. */
  env?: Env;
}

/** A tree that keeps its output between builds, and rewrites only the files that differ. */
export abstract class Stage extends Plugin {
  #written: Output = new Map();

  constructor(input: InputNode, annotation: string) {
    super([input], { annotation, persistentOutput: true, needsCache: false });
  }

  protected write(output: Output): void {
    const earlier = this.#written;
    // No one else writes to this folder, so what is there need not be read.
    const isThere = (file: string, content: string | Buffer): boolean => {
      const known = earlier.get(file);
      return known === content || (Buffer.isBuffer(known) && known.equals(Buffer.from(content)));
    };
    const stale = [...earlier.keys()].filter((file) => !output.has(file));
    const changed: Output = new Map();
    output.forEach((content, file) => isThere(file, content) || changed.set(file, content));
    updateFolder(this.outputPath, changed, stale);
    this.#written = output;
  }
}

export function envOf({ env }: TreeOptions): Env {
  const named = env ?? process.env.EMBER_ENV ?? process.env.BROCCOLI_ENV;
  return named === 'production' ? named : 'development';
}
