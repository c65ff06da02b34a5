import fs from 'node:fs';
import path from 'node:path';
import type { LoaderContext } from 'webpack';

/** For each source folder, the one with its rewritten files. */
export type Copies = Record<string, string>;

/** It may run in a worker, so it gets the rewritten text from the disk. */
export default function loader(this: LoaderContext<Copies>, written: string): string {
  const [folder, copies] = Object.entries(this.getOptions()).find(([one]) =>
    this.resourcePath.startsWith(one + path.sep),
  )!;
  const copy = path.join(copies, path.relative(folder, this.resourcePath));
  if (!fs.existsSync(copy)) return written;
  this.addDependency(copy);
  return fs.readFileSync(copy, 'utf8');
}
