import path from 'node:path';
import type { Files } from '../files';

/** What a classic layout depends on, beyond the names of the files in its folder. */
export interface Surroundings {
  /** The stylesheets that global CSS imports. */
  imported: string[];
  pages: string[];
}

export function surroundingsOf(
  files: Files,
  folder: string,
  paths: readonly string[],
  isStyles: (file: string) => boolean,
): Surroundings {
  const styles = paths.filter(isStyles);
  const globals = styles.filter((file) => file.startsWith(`${folder}/styles/`));
  return {
    imported: styles.filter(importedByGlobals(files, globals)),
    pages: [`${folder}/index.html`, 'index.html'].filter((file) => files.isFile(file)).slice(0, 1),
  };
}

/** A file in styles/components that global CSS imports is part of that, and not a component's own. */
function importedByGlobals(files: Files, styles: readonly string[]): (file: string) => boolean {
  const stemOf = (file: string): string => file.replace(/\.\w+$/, '');
  const stems = new Set<string>();
  for (const file of styles.some((one) => one.includes('/styles/components/')) ? styles : []) {
    const statements = files
      .read(file, [])
      .text.replace(/\/\*.*?\*\/|^\s*\/\/.*?$/gms, '')
      .match(/@(import|use|forward)\b[^;]*/g);
    for (const [request] of (statements ?? [])
      .join('\n')
      .matchAll(/(?<=["'(])[^"'()\s,]+(?=["')])/g)) {
      for (const base of [path.posix.dirname(file), file.replace(/(?<=\/styles)\/.*/, '')]) {
        stems.add(stemOf(path.posix.join(base, request)));
      }
    }
  }
  return (file) =>
    stems.size > 0 && (stems.has(stemOf(file)) || stems.has(`${path.posix.dirname(file)}/*`));
}
