import { hash } from 'node:crypto';
import path from 'node:path';
import type { Program, Stylesheet, Styling } from '../../compile/program';
import { printStylesheets, withMapLink } from '../../rewrite/output';

/** A bundler's `sourcemap` setting. */
export type SourceMaps = boolean | 'inline' | 'hidden';

export interface CssFile {
  name: string;
  css: string;
  /** What must lie beside it, by its path from there: its source map, and the files of its `url()`s. */
  companions: Map<string, string | Buffer>;
}

/** The scoped CSS, for a host that decides where each file goes. */
export function cssFilesOf(
  program: Program,
  styling: Styling,
  sourceMaps: SourceMaps,
  stylesheets?: readonly Stylesheet[],
): CssFile[] {
  return printStylesheets(program, styling, stylesheets).map(({ name, css, map, assets }) => {
    const companions: CssFile['companions'] = new Map(assets);
    // The CSS has to name its map before its own hash is known, so the map has a hash of its own.
    const mapName = `${path.posix.parse(name).name}-${hash('sha256', map).slice(0, 8)}.css.map`;
    if (sourceMaps === 'inline') return { name, css: withMapLink(css, dataUrlOf(map)), companions };
    if (sourceMaps) companions.set(mapName, map);
    return { name, css: sourceMaps === true ? withMapLink(css, mapName) : css, companions };
  });
}

/** The companions of files, by their path in the output, each once. */
export function companionsOf(
  files: readonly CssFile[],
  placeOf: (file: CssFile) => string,
): Map<string, string | Buffer> {
  return new Map(
    files.flatMap((file) =>
      Array.from(file.companions, ([url, content]) => [
        path.posix.join(path.posix.dirname(placeOf(file)), url),
        content,
      ]),
    ),
  );
}

function dataUrlOf(map: string): string {
  return `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
}
