import { hash } from 'node:crypto';
import MagicString from 'magic-string';
import type { Program, Styling } from '../compile/program';
import type { Files } from '../project/files';
import type { Edits } from '../rewrite/edit-sources';
import { browserExport } from '../shared/browser-code';
import { upsert } from '../shared/collections';
import { idOf, sourceMapOf } from './bundler';

const LOAD = '__stylegraphCss';

/** What a build made of a JSX app's styles. */
export interface StyleMapping {
  /** The CSS, and the files that go with it, by their paths in the output. */
  files: Map<string, string | Buffer>;
  /** A module with classes in the place of its styles, by its whole path. Nothing, if it has none. */
  rewrite(location: string): RewrittenModule | undefined;
  /** Changes when any module does, for caches that go by a plugin's options. */
  hash: string;
}

export interface RewrittenModule {
  /** The text that was analyzed. */
  original: string;
  code: string;
  /** The source map from one to the other, as JSON. */
  map(): string;
}

export function mappingOf(
  sources: Files,
  edits: Edits,
  files: StyleMapping['files'],
): StyleMapping {
  const modules = new Map(
    Array.from(edits, ([{ path, text }, code]): [string, RewrittenModule] => {
      const source = idOf(sources, path);
      const map = (): string => sourceMapOf(code, source);
      return [source, { original: text, code: code.toString(), map }];
    }),
  );
  return {
    files,
    hash: hash('sha256', Array.from(modules.values(), ({ code }) => code).join('\0')),
    rewrite: (location) => modules.get(idOf(sources, location)),
  };
}

/** For a module that a bundler found and we did not. */
export function describeUnreached(importer: string, request: string): string {
  return [
    `${importer} imports the block ${request}, but the build did not find that module by following imports from the entries.`,
    `  Fix: Add the option \`entries: ['${importer}']\`.`,
  ].join('\n');
}

/**
 * Has each `import()` wait for the whole, unless the page's subset has the CSS of what it loads.
 * `urlOf` gives the code for a file's URL, and `crossOrigin` is what the bundler's own links have.
 *
 *     import('./about')   →   __stylegraphCss([2], import('./about')), where subset 2 is enough
 */
export function awaitLazyCss(
  { app, graph }: Program,
  { whole, subsets }: Styling,
  edits: Edits,
  urlOf: (name: string) => string,
  crossOrigin: string | false,
): void {
  if (subsets.length === 0) return;
  const { loadRest = true } = app.project.options;

  for (const [unit, { scripts }] of app.units) {
    const { source } = scripts[0]!;
    const waits = graph.edges.lazy.get(unit)!.flatMap((one) => {
      const entry = graph.entries.findLast(({ roots }) => roots[0] === one.to)!;
      const enough = subsets.flatMap(({ covers }, i) => (covers.has(entry) ? i : []));
      return enough.length < subsets.length ? { ...one, enough } : [];
    });
    if (waits.length === 0) continue;

    const code = upsert(edits, source, () => new MagicString(source.text));
    for (const { start, end, enough, lazily } of waits) {
      // A module that is imported for its effects may render as soon as it runs.
      const joint = lazily === 'for its effects' ? ').then(() => ' : ', ';
      code.prependRight(start, `${LOAD}([${enough}]${joint}`).appendLeft(end, ')');
    }
    const urls = [...subsets, whole].map(({ name }) => urlOf(name));
    const load = browserExport('jsx/lazy-import', 'withCss').replace(/\s+/g, ' ');
    const prefetch = loadRest ? ` ${LOAD}();` : '';
    // ts-loader checks the types of this too. It is on one line, so that one comment turns that off.
    code.append(
      `\n// @ts-ignore\nfunction ${LOAD}(...given) { return ${load}([${urls}], ${JSON.stringify(crossOrigin || null)}, given[0], given[1]); }${prefetch}\n`,
    );
  }
}
