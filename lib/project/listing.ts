import fs from 'node:fs';
import path from 'node:path';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import type { Memo } from '../shared/memo';
import { isUnchanged, stampOf, stat, type Stamp } from './disk';
import { OUTPUT_LIST } from './output-list';

/** The part of `Files` that a walk needs. */
interface Walked {
  memo: Memo;
  mistakes: Diagnostic[];
  locate(file: string): string;
  visit(location: string): void;
  isFolder(folder: string): boolean;
  isOutput(file: string): boolean;
}

interface Listing {
  stamp?: Stamp;
  isOutputFolder: boolean;
  entries: { file: string; location: string; name: string; kind: fs.Dirent }[];
}

/** How often links may lead to a folder that has been listed already. */
const MOST_REPEATS = 1000;

/** The walk behind `Files#list`. If links multiply the folders, it reports that, and takes each once. */
export function filesBelow(
  start: string,
  isDeep: boolean,
  files: Walked,
  mayRepeat = true,
): string[] {
  const found: string[] = [];
  const [above, met] = [new Set<string>(), new Set<string>()];
  let firstLink: string | undefined;
  let repeats = 0;

  function walk(folder: string, location: string, real: string, isBelowOutput: boolean): void {
    if (above.has(real) || (met.has(real) && (!mayRepeat || ++repeats > MOST_REPEATS))) return;
    above.add(real);
    met.add(real);
    files.visit(location);
    const { entries, isOutputFolder } = listingOf(folder, location, files.memo);
    const mayBeOutput = isBelowOutput || isOutputFolder;
    for (const { file, location: inner, name, kind } of entries) {
      const isLink = kind.isSymbolicLink();
      const target = isLink ? stat(inner) : kind;
      if (target?.isFile()) {
        if (!mayBeOutput || !files.isOutput(file)) found.push(file);
      } else if (isDeep && target?.isDirectory()) {
        if (isLink) firstLink ??= file;
        const leadsTo = isLink ? fs.realpathSync.native(inner) : real + path.sep + name;
        walk(file, inner, leadsTo, mayBeOutput);
      }
    }
    above.delete(real);
  }

  const location = files.locate(start);
  if (files.isFolder(start))
    walk(start, location, fs.realpathSync.native(location), start.includes('/'));
  if (repeats <= MOST_REPEATS) return found.sort();
  files.mistakes.push(
    diagnose(new SourceFile(firstLink!, ''), {
      code: 'limit-exceeded',
      message: `Links such as this one lead to the same folders over ${MOST_REPEATS} times.`,
      fix: 'Remove the symbolic links between folders that link to each other.',
      offset: 0,
    }),
  );
  return filesBelow(start, isDeep, files, false);
}

function listingOf(folder: string, location: string, memo: Memo): Listing {
  const list = (): Listing => {
    const stamp = stampOf(location);
    const all = fs.readdirSync(location, { withFileTypes: true });
    const entries = all
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .map((kind) => {
        const { name } = kind;
        return { file: `${folder}/${name}`, location: location + path.sep + name, name, kind };
      });
    return { stamp, entries, isOutputFolder: all.some(({ name }) => name === OUTPUT_LIST) };
  };
  const holds = ({ stamp }: Listing): boolean => isUnchanged(location, stamp);
  return memo.recall('listing', folder, [location], list, holds);
}
