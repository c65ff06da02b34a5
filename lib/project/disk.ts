import { isAscii, isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { Problem } from '../shared/diagnostics/diagnostic';

interface Decoded {
  text: string;
  hasByteOrderMark: boolean;
  problem?: Problem;
}

const AT_SIGN = 0x40;
const BYTE_ORDER_MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };

/** The coarsest file systems count time in steps of two seconds. */
const CLOCK_STEP = 2100;

/** Reads bytes in the encoding that the file marks, and else as UTF-8. It never guesses. */
function decode(bytes: Buffer): Decoded {
  // Most files are plain ASCII, and a decoder is slow to make.
  const isPlain = isAscii(bytes) && !bytes.includes(0) && bytes[0] !== AT_SIGN;
  if (isPlain) return { text: bytes.toString('latin1'), hasByteOrderMark: false };

  const start = bytes.toString('hex', 0, 3);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? declaredCharset(bytes) ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  const decoded = { text, hasByteOrderMark: marked === 'utf-8' };

  const isBroken = encoding === 'utf-8' && !text.includes('\0') && !isUtf8(bytes);
  const offset = text.indexOf(isBroken ? '\ufffd' : '\0');
  if (offset < 0) return decoded;
  const message = isBroken
    ? 'This file is not valid UTF-8. It may have been saved in a legacy code page.'
    : 'This file holds NUL bytes. It may be UTF-16 without a byte-order mark, or not text at all.';
  return {
    ...decoded,
    problem: { code: 'unreadable-file', message, fix: 'Save it as UTF-8.', offset },
  };
}

export function textAt(location: string): Decoded {
  try {
    return decode(fs.readFileSync(location));
  } catch (error) {
    const message = `This file can't be read (${(error as NodeJS.ErrnoException).code}).`;
    const fix = 'Check that it exists and that you have permission to read it.';
    const problem = { code: 'unreadable-file' as const, message, fix, offset: 0 };
    return { text: '', hasByteOrderMark: false, problem };
  }
}

function declaredCharset(bytes: Buffer): string | undefined {
  const label = /^@charset "([\w-]+)";/.exec(bytes.toString('latin1', 0, 64))?.[1];
  if (label === undefined) return undefined;
  try {
    const { encoding } = new TextDecoder(label);
    // A rule that could be read as ASCII was not written in UTF-16, whatever it says.
    return encoding.startsWith('utf-16') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** What tells, without reading it, that a file or folder has not changed. */
export interface Stamp {
  inode: number;
  size: number;
  changed: number;
}

/** Nothing for a file that changed just now: a second change might get the same time. */
export function stampOf(location: string): Stamp | undefined {
  const stats = stat(location);
  const changed = stats ? Math.max(stats.mtimeMs, stats.ctimeMs) : Infinity;
  const isSettled = Date.now() - changed > CLOCK_STEP;
  return isSettled ? { inode: stats!.ino, size: stats!.size, changed } : undefined;
}

export function isUnchanged(location: string, stamp: Stamp | undefined): boolean {
  const now = stamp && stampOf(location);
  return (
    !!now && now.changed === stamp.changed && now.size === stamp.size && now.inode === stamp.inode
  );
}

export function stat(location: string): fs.Stats | undefined {
  try {
    return fs.statSync(location, { throwIfNoEntry: false });
  } catch {
    // A loop of links, or a path that goes through a file.
    return undefined;
  }
}

/** Whether a path leads through node_modules, as those of the app and its workspace don't. */
export function isInstalled(file: string): boolean {
  return /(^|[\\/])node_modules([\\/]|$)/.test(file);
}

/** Resolves links in as much of a path as exists. */
export function realPathOf(location: string): string {
  if (stat(location)) return fs.realpathSync.native(location);
  const folder = path.dirname(location);
  return folder === location ? location : path.join(realPathOf(folder), path.basename(location));
}

/** Of the link itself, if it is one. */
export function linkStat(location: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(location, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isLink(location: string): boolean {
  return linkStat(location)?.isSymbolicLink() ?? false;
}

export function isWithin(location: string, folder: string): boolean {
  return path.join(location, path.sep).startsWith(path.join(folder, path.sep));
}

export function withSlashes(location: string): string {
  return location.split(path.sep).join('/');
}
