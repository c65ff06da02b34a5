import path from 'node:path';
import { closure, unique } from '../shared/collections';
import { withoutCssComments } from '../shared/css/tokens';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { loadPathsOf } from './css-pipeline';
import { isInstalled } from './disk';
import { isScript } from './file-kinds';
import type { Files } from './files';
import type { Host } from './host';
import { stylesFolderOf, type Layout, type Unit } from './layout';
import { LOOKUPS } from './resolver/lookups';
import { filesMatching } from './resolver/patterns';
import { isRelative, type Resolver } from './resolver/resolver';

const ENDINGS = ['.scss', '.sass', '.css', '.pcss', '.less', '.styl'];

const STRING = String.raw`"[^"\n]*"|'[^'\n]*'|url\([^)]*\)`;
// Less has `@import (reference) "a"`, and Sass's indented syntax and Stylus need no quotes.
const TARGET = String.raw`(?:${STRING}|[^\s;,"'(]+)`;
const IMPORTS = new RegExp(
  String.raw`@(?:import-glob|import|use|forward|require)\b\s*(?:\([\w, ]*\)\s*)?(${TARGET}(?:\s*,\s*${TARGET})*)`,
  'g',
);

/** A path or a glob in quotes, which ends as a stylesheet does. */
const MENTIONS = /["'`]([^\s"'`?]*[.{,](?:p?css|s[ac]ss|less|styl)\b[\w,}]*)(?:\?[\w&=-]*)?["'`]/g;

const COMMENTED_OUT = /^[ \t]*(\/\/.*|\/\*[^]*?\*\/)|<!--[^]*?-->/gm;

/**
 * Of the stylesheets that lie beside a template, those that global CSS imports, directly or not.
 * They were global before this package came, and stay so. `named` are those of `globalStyles`.
 */
export function importedByGlobalCss(
  layout: Layout,
  named: readonly string[],
  resolver: Resolver,
  host: Host,
): string[] {
  const { folder, units, stylesheets } = layout;
  const beside = new Set(units.flatMap(({ stylesheet }) => stylesheet ?? []));
  if (beside.size === 0) return [];
  const importsOf = importFinder(layout, resolver, host);
  const reachedFrom = (roots: readonly string[]): string[] =>
    [...closure(roots, importsOf)].filter((file) => beside.has(file));

  const others = stylesheets.filter((file) => !beside.has(file));
  const isInStyles = (file: string): boolean =>
    /^(ui\/)?styles\//.test(file.slice(folder.length + 1));
  // One that lies elsewhere may be only a part of some scoped stylesheet.
  const strays = others.filter((file) => !isInStyles(file) && reachedFrom([file]).length > 0);
  const scoped = closure(strays.length > 0 ? beside : [], importsOf);
  return reachedFrom([
    ...named,
    ...others.filter(isInStyles),
    ...strays.filter((file) => !scoped.has(file)),
  ]).sort();
}

/** Gives the stylesheets that one imports, by its text alone. */
export function importFinder(
  { folder, stylesheets }: Layout,
  resolver: Resolver,
  { cssPipeline }: Host,
): (file: string) => string[] {
  const known = new Set(stylesheets);
  const loadPaths = Object.values(cssPipeline?.languages ?? {}).flatMap((given = {}) =>
    loadPathsOf(given, resolver.files),
  );
  const styles = stylesFolderOf({ folder });
  // A package's stylesheets don't import the app's.
  const places = unique([...loadPaths, styles, folder, '.']).filter((one) => !isInstalled(one));
  return (file) =>
    requestsIn(resolver.files.read(file, []), resolver.files).flatMap((request) =>
      filesFor(request, file, places, known, resolver),
    );
}

/** `@use "a" as b; @import url(c.css), "d";` → `a`, `c.css`, `d` */
export function requestsIn(source: SourceFile, { memo }: Files): string[] {
  return memo.recall('stylesheet imports', source.path, [source], () =>
    [...withoutCssComments(source.text, { hasLineComments: true }).matchAll(IMPORTS)]
      .flatMap(([, list]) => list!.match(new RegExp(TARGET, 'g'))!)
      .map((target) => target.replace(/^(url\()?\s*["']?|["']?\s*\)?$/g, ''))
      .filter((request) => !/^([a-z]+:|\/\/)/.test(request)),
  );
}

/** Looks as Sass does: beside the importer, and then in each of the `loadPaths`. */
function filesFor(
  request: string,
  importer: string,
  loadPaths: readonly string[],
  known: ReadonlySet<string>,
  resolver: Resolver,
): string[] {
  const { files, folder } = resolver;
  if (/[*{]/.test(request)) {
    const places = [path.posix.dirname(importer), ...loadPaths];
    const from = (place: string): string[] =>
      filesMatching(`./${request}{,${ENDINGS.join()}}`, `${place}/index`, resolver);
    const aliased = isRelative(request) ? [] : filesMatching(request, importer, resolver);
    const found = [...places.map(from), aliased].map((some) =>
      some.filter((one) => known.has(one)),
    );
    return found.find((some) => some.length > 0) ?? [];
  }

  const exists = (file: string): boolean =>
    file.startsWith(`${folder}/`)
      ? known.has(file)
      : !isInstalled(file) && files.isFolder(path.posix.dirname(file)) && files.isFile(file);
  const lookup = { ...LOOKUPS.sass, endings: ENDINGS, folders: loadPaths, inPackages: undefined };
  const file = resolver.find(request.replace(/\?.*/, ''), importer, lookup, exists);
  return file === undefined ? [] : [file];
}

/**
 * Of the stylesheets beside a component with no template, those that a script or the page loads.
 * Their rules may be for any markup, so they stay global. A script that calls `scopedClass` does
 * mean its own to be scoped.
 */
export function loadedWithoutTemplate(layout: Layout, resolver: Resolver): string[] {
  const callsIt = (file: string): boolean =>
    /\bscopedClass\b/.test(resolver.files.read(file, []).text);
  const bare = layout.units.filter(
    ({ template, stylesheet, scripts }) => stylesheet && !template && !scripts.some(callsIt),
  );
  return loadedByCode(layout, bare, resolver);
}

/** Of the stylesheets of these units, those that a script or the page loads. */
export function loadedByCode(
  { folder, pages }: Layout,
  units: readonly Unit[],
  resolver: Resolver,
): string[] {
  const { files } = resolver;
  const stylesheets = units.flatMap(({ stylesheet }) => stylesheet ?? []);
  if (stylesheets.length === 0) return [];

  const build = ['ember-cli-build.js'].filter((file) => files.isFile(file));
  const code = [...files.list(folder).filter(isScript), ...pages, ...build];
  const loaded = new Set(code.flatMap((file) => stylesheetsNamedIn(file, resolver)));
  return stylesheets.filter((file) => loaded.has(file));
}

/** The files that the paths of stylesheets in a script or page may stand for. */
export function stylesheetsNamedIn(file: string, resolver: Resolver): string[] {
  const text = resolver.files.read(file, []).text.replace(COMMENTED_OUT, '');
  return Array.from(text.matchAll(MENTIONS), ([, request]) => request!).flatMap((request) =>
    /[*{]/.test(request)
      ? filesMatching(request, file, resolver)
      : [...resolver.pathsOf(request, file), path.posix.join(file, '..', request)],
  );
}
