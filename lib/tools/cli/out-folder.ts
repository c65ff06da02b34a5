import fs from 'node:fs';
import path from 'node:path';
import { Files } from '../../project/files';
import { sourceDirOf } from '../../project/project';
import type { Output } from '../../rewrite/output';
import { updateFolder } from '../../rewrite/output-folder';
import { UsageError } from './command';

/** Lists what the last build wrote, which is all that the next may delete. */
const FILE_LIST = '.stylegraph-files';

/** Templates are written under their own paths, so the wrong folder would overwrite them. */
export function checkOutFolder(out: string, root: string): void {
  const folder = sourceDirOf(new Files(root));
  const [target, sources] = [real(out), real(path.join(root, folder))];
  if (real(path.join(out, folder)) === sources || isWithin(target, sources)) {
    throw new UsageError(
      "--out would write over the app's own files. Give a folder such as `dist`.",
    );
  }
  if (fs.existsSync(out) && !fs.statSync(out).isDirectory()) {
    throw new UsageError(`--out must be a folder, and ${out} is a file.`);
  }
}

export function writeOutFolder(out: string, output: Output): void {
  const list = path.join(out, FILE_LIST);
  const listed = fs.existsSync(list) ? fs.readFileSync(list, 'utf8').split('\n') : [];
  const earlier = listed.filter((file) => file !== '' && isWithin(path.resolve(out, file), out));
  updateFolder(
    out,
    new Map([...output, [FILE_LIST, `${[...output.keys()].sort().join('\n')}\n`]]),
    earlier,
  );
}

function isWithin(location: string, folder: string): boolean {
  return (location + path.sep).startsWith(folder + path.sep);
}

/** Resolves links in as much of a path as exists. */
function real(location: string): string {
  if (fs.existsSync(location)) return fs.realpathSync(location);
  return path.join(real(path.dirname(location)), path.basename(location));
}
