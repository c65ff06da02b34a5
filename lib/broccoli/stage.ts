import type { InputNode } from 'broccoli-node-api';
import Plugin from 'broccoli-plugin';
import type { Styling } from '../compile/program';
import type { Compilation } from '../pipeline/compiler';
import { updateFolder } from '../pipeline/output-folder';
import type { Env, Options } from '../project/options';
import type { Output } from '../rewrite/output';

export interface TreeOptions extends Options {
  /** The folder that holds the app's package.json and `src/`. The working directory by default. */
  root?: string;
  /** By default `production` when `EMBER_ENV` or `BROCCOLI_ENV` says so, else `development`. */
  env?: Env;
}

/** What one tree hands to the next, in memory: it is too large to write out on each rebuild. */
export interface Result extends Compilation {
  styling: Styling;
}

/** A tree that keeps its output between builds, and rewrites only the files that differ. */
export abstract class Stage extends Plugin {
  #written: string[] = [];

  constructor(input: InputNode, annotation: string) {
    super([input], { annotation, persistentOutput: true, needsCache: false });
  }

  protected write(output: Output): void {
    updateFolder(this.outputPath, output, this.#written);
    this.#written = [...output.keys()];
  }
}

export function envOf({ env }: TreeOptions): Env {
  const named = env ?? process.env.EMBER_ENV ?? process.env.BROCCOLI_ENV;
  return named === 'production' ? named : 'development';
}
