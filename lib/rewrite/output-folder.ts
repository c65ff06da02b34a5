import fs from 'node:fs';
import path from 'node:path';
import type { Output } from './output';

/**
 * Brings a folder up to date. It writes only what differs, and removes only the `earlier` files,
 * which an earlier build wrote. All is staged first, so a build that fails leaves the last one whole.
 */
export function updateFolder(
  folder: string,
  output: Output,
  earlier: Iterable<string>,
  isThere = (file: string, content: string | Buffer): boolean =>
    holds(path.join(folder, file), content),
): void {
  const changed: { location: string; content: string | Buffer }[] = [];
  output.forEach((content, file) => {
    if (!isThere(file, content)) changed.push({ location: path.join(folder, file), content });
  });

  try {
    for (const parent of new Set(changed.map(({ location }) => path.dirname(location))))
      fs.mkdirSync(parent, { recursive: true });
    for (const { location, content } of changed) fs.writeFileSync(staged(location), content);
  } catch (error) {
    for (const { location } of changed)
      if (fs.existsSync(staged(location))) fs.rmSync(staged(location));
    throw error;
  }
  for (const { location } of changed) fs.renameSync(staged(location), location);
  for (const file of earlier) if (!output.has(file)) remove(folder, file);
}

function holds(location: string, content: string | Buffer): boolean {
  return fs.existsSync(location) && Buffer.from(content).equals(fs.readFileSync(location));
}

function staged(location: string): string {
  return path.join(path.dirname(location), `.${path.basename(location)}.stylegraph`);
}

/** Removes a file, and the folders that this leaves empty. */
function remove(folder: string, file: string): void {
  fs.rmSync(path.join(folder, file), { force: true });
  for (let parent = path.dirname(file); parent !== '.'; parent = path.dirname(parent)) {
    const location = path.join(folder, parent);
    if (!fs.existsSync(location) || fs.readdirSync(location).length > 0) return;
    fs.rmdirSync(location);
  }
}
