import { Files } from '../../project/files';
import { unique } from '../../support/collections';
import { GeneratedTree } from './generated-tree';
import type { Addon, Tree } from './types';

export const OVERRIDABLE = '-stylegraph-overridable.js';

const NAME =
  /^(?:templates\/)?(?:components|helpers)\/(.+?)(?:\/(?:index|template|component))?\.\w+$/;

/**
 * A script, for the compiler alone, that spells the name of each component and helper that addons
 * give the app. One of the app's with such a name overrides it, and may have no caller but the
 * addon. A name in a script that belongs to no unit is an edge from every entry.
 */
export function overridableNames(addons: readonly Addon[], written: Tree): Tree {
  const names = unique(addons.flatMap(givenToApp).flatMap((file) => NAME.exec(file)?.[1] ?? []));
  const script = `export default ${JSON.stringify(names)};\n`;
  return new GeneratedTree(written, 'app', () => [[OVERRIDABLE, script]]);
}

/** By their paths in the app. */
function givenToApp({ root, treePaths, pkg }: Addon): string[] {
  const folder = treePaths['app']!;
  return [
    ...new Files(root).list(folder).map((file) => file.slice(folder.length + 1)),
    ...Object.keys(pkg['ember-addon']?.['app-js'] ?? {}).map((file) => file.replace(/^\.\//, '')),
  ];
}
