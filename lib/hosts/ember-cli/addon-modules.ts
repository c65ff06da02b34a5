import { Files } from '../../project/files';
import type { Addon } from './types';

/** What an addon gives the app, by their paths in the app. */
export function modulesOf({ root, treePaths, pkg }: Addon): string[] {
  const folder = treePaths['app']!;
  return [
    ...new Files(root).list(folder).map((file) => file.slice(folder.length + 1)),
    ...Object.keys(pkg['ember-addon']?.['app-js'] ?? {}).map((file) => file.replace(/^\.\//, '')),
  ];
}
