// `.stylegraph-files` lists what `stylegraph build` wrote into a folder, one path to a line.
//
//     {"app":".."}                               the app's folder, from this one
//     app/components/card.hbs
//     {"file":"app/a\nb.hbs"}                    a name that has a line break
//     {"file":"assets/a.css","at":"../cdn/a.css"}  where links led when it was written
//
// A list from an earlier release has only the plain lines.

import fs from 'node:fs';
import path from 'node:path';
import { isWithin, linkStat, realPathOf, stat } from './disk';

export const OUTPUT_LIST = '.stylegraph-files';

export interface OutputList {
  app?: string;
  /** Where each file really is, by its path. Both are from the folder. */
  files: Map<string, string>;
}

interface Line {
  app?: string;
  file?: string;
  at?: string;
}

const NO_FILES: ReadonlySet<string> = new Set();

export function readOutputList(folder: string): OutputList {
  const list: OutputList = { files: new Map() };
  const location = path.join(folder, OUTPUT_LIST);
  if (!linkStat(location)?.isFile()) return list;

  const lines = fs.readFileSync(location, 'utf8').split(/\r?\n/);
  for (const { app, file, at } of lines[0]!.startsWith('{')
    ? lines.map(parse)
    : old(lines, folder)) {
    list.app ??= app;
    const isInside = file && !path.isAbsolute(file) && !file.split(/[\\/]/).includes('..');
    if (isInside) list.files.set(file, at ?? file);
  }
  return list;
}

export function printOutputList({ app, files }: OutputList): string {
  const lines = [...files.keys()].sort().map((file) => {
    const at = files.get(file) === file ? undefined : files.get(file);
    return at || /^\{|[\r\n]/.test(file) ? JSON.stringify({ file, at }) : file;
  });
  return `${[JSON.stringify({ app }), ...lines].join('\n')}\n`;
}

/** The files in a folder that a build of the app at `root` wrote. */
export function outputOfAppIn(folder: string, root: string): ReadonlySet<string> {
  const { app, files } = readOutputList(folder);
  if (files.size === 0) return NO_FILES;
  // An old list doesn't name its app. It counts inside the app's own folder.
  const [here, own] = [realPathOf(folder), realPathOf(root)];
  const isOwn = app === undefined ? isWithin(here, own) : path.resolve(here, app) === own;
  return isOwn ? new Set(files.keys()) : NO_FILES;
}

function parse(line: string): Line {
  if (!line.startsWith('{')) return { file: line };
  try {
    return JSON.parse(line, (key, value) => (key && typeof value !== 'string' ? undefined : value));
  } catch {
    return {};
  }
}

/** There, a name with line breaks takes several lines, and only the disk can tell which. */
function old(lines: readonly string[], folder: string): Line[] {
  const found: Line[] = [];
  for (let start = 0; start < lines.length;) {
    const joined = (count: number): string => lines.slice(start, start + count).join('\n');
    const count = [4, 3, 2].find((one) => stat(path.join(folder, joined(one)))?.isFile()) ?? 1;
    found.push({ file: joined(count) });
    start += count;
  }
  return found;
}
