import { hash } from 'node:crypto';
import path from 'node:path';
import funnel from 'broccoli-funnel';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { hasCss, MAIN_STYLESHEET } from '../../compile/program';
import type { Files } from '../../project/files';
import { fingerprinted } from '../page/fingerprint';
import { needsOwnFingerprints } from './embroider';
import { GeneratedTree } from './generated-tree';
import type { Addon, EmberApp, Tree } from './types';

type File = [path: string, content: string | Buffer];

const MAP_COMMENT = /\s*\/\*# sourceMappingURL=\S+ \*\/\s*$/;

/** The scoped CSS and the files that it refers to. As public files they get fingerprints. */
export function publicTree(output: Tree, styles: StylesTree, app: EmberApp, self: Addon): Tree {
  const { sourcemaps } = app.options;
  const shipsMaps = sourcemaps?.enabled && sourcemaps.extensions?.includes('css');
  const shipStylesheet = shipsMaps ? withMap : withoutMap;
  return new GeneratedTree(funnel(output, { srcDir: 'assets' }), 'assets', (files) =>
    files.list('assets').flatMap((file): File[] => {
      if (file.includes(MAIN_STYLESHEET) && !hasCss(styles.result.program)) return [];
      if (app.env !== 'production') return [[file, files.bytes(file)]];
      if (file.endsWith('.css.map')) return [];
      if (!files.isFile(`${file}.map`)) return [[file, files.bytes(file)]];
      const name = needsOwnFingerprints(app, self) ? fingerprinted(file, files.bytes(file)) : file;
      return shipStylesheet(files, file, name);
    }),
  );
}

function withoutMap(files: Files, stylesheet: string, name: string): File[] {
  return [[name, codeOf(files, stylesheet)]];
}

/**
 * `x.css.map` would not survive: ember-cli's JavaScript minifiers delete each `.map` file that they
 * didn't write, and broccoli-asset-rev mistakes the start of that name for the stylesheet's.
 */
function withMap(files: Files, stylesheet: string, name: string): File[] {
  const map = files.bytes(`${stylesheet}.map`);
  const mapFile = stylesheet.replace(/\.css$/, `-${hash('sha256', map).slice(0, 16)}.map.json`);
  const comment = `/*# sourceMappingURL=${path.posix.basename(mapFile)} */`;
  return [
    [name, `${codeOf(files, stylesheet)}\n${comment}\n`],
    [mapFile, map],
  ];
}

/** A stylesheet without the comment that names its source map. */
export function codeOf(files: Files, stylesheet: string): string {
  return files.bytes(stylesheet).toString().replace(MAP_COMMENT, '');
}
