import { hash } from 'node:crypto';
import path from 'node:path';
import funnel from 'broccoli-funnel';
import type { Files } from '../../project/files';
import { GeneratedTree } from './generated-tree';
import type { EmberApp, Tree } from './types';

type File = [path: string, content: string | Buffer];

const MAP_COMMENT = /\s*\/\*# sourceMappingURL=\S+ \*\/\s*$/;

/** The scoped CSS and the files that it refers to. As public files they get fingerprints. */
export function publicTree(output: Tree, { env, options: { sourcemaps } }: EmberApp): Tree {
  if (env !== 'production') return funnel(output, { srcDir: 'assets', destDir: 'assets' });

  const shipsMaps = sourcemaps?.enabled && sourcemaps.extensions?.includes('css');
  const shipStylesheet = shipsMaps ? withMap : withoutMap;
  return new GeneratedTree(funnel(output, { srcDir: 'assets' }), 'assets', (files) =>
    files.list('assets').flatMap((file): File[] => {
      if (file.endsWith('.css.map')) return [];
      return files.isFile(`${file}.map`)
        ? shipStylesheet(files, file)
        : [[file, files.bytes(file)]];
    }),
  );
}

function withoutMap(files: Files, stylesheet: string): File[] {
  return [[stylesheet, codeOf(files, stylesheet)]];
}

/**
 * `x.css.map` would not survive: ember-cli's JavaScript minifiers delete each `.map` file that they
 * didn't write, and broccoli-asset-rev mistakes the start of that name for the stylesheet's.
 */
function withMap(files: Files, stylesheet: string): File[] {
  const map = files.bytes(`${stylesheet}.map`);
  const mapFile = stylesheet.replace(/\.css$/, `-${hash('sha256', map).slice(0, 16)}.map.json`);
  const comment = `/*# sourceMappingURL=${path.posix.basename(mapFile)} */`;
  return [
    [stylesheet, `${codeOf(files, stylesheet)}\n${comment}\n`],
    [mapFile, map],
  ];
}

function codeOf(files: Files, stylesheet: string): string {
  return files.bytes(stylesheet).toString().replace(MAP_COMMENT, '');
}
