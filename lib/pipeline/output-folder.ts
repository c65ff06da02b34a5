import fs from 'node:fs';
import path from 'node:path';
import type { Output } from '../rewrite/output';

/**
 * Brings a folder up to date. It writes only what differs, and removes only the `earlier` files,
 * which an earlier build wrote. All is staged first, so a build that fails leaves the last one whole.
 */
export function updateFolder(folder: string, output: Output, earlier: Iterable<string>): void {
  const changed = [...output]
    .map(([file, content]) => ({ location: path.join(folder, file), bytes: Buffer.from(content) }))
    .filter(
      ({ location, bytes }) => !fs.existsSync(location) || !bytes.equals(fs.readFileSync(location)),
    );

  try {
    for (const { location, bytes } of changed) {
      fs.mkdirSync(path.dirname(location), { recursive: true });
      fs.writeFileSync(staged(location), bytes);
    }
  } catch (error) {
    for (const { location } of changed)
      if (fs.existsSync(staged(location))) fs.rmSync(staged(location));
    throw error;
  }
  for (const { location } of changed) fs.renameSync(staged(location), location);
  for (const file of earlier) if (!output.has(file)) remove(folder, file);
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
