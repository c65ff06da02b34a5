import MagicString from 'magic-string';
import type { Program, Styling } from '../../compile/program';
import type { Edits } from '../../rewrite/edit-sources';
import { stylesheetsOf } from '../../rewrite/manifest';
import { browserExport } from '../../shared/browser-code';
import { upsert } from '../../shared/collections';

const LOAD = '__stylegraphCss';

/**
 * Has each `import()` wait for the CSS of what it loads. `urlOf` gives the code for a file's URL.
 *
 *     import('./about')   →   __stylegraphCss([2], import('./about'))
 */
export function awaitLazyCss(
  { app, graph }: Program,
  styling: Styling,
  edits: Edits,
  urlOf: (name: string) => string,
): void {
  const { stylesheets } = styling;
  if (stylesheets.length < 2) return;

  for (const [unit, { scripts }] of app.units) {
    const { source } = scripts[0]!;
    const waits = graph.edges.lazy.get(unit)!.flatMap((one) => {
      const before = graph.entries.filter(({ reaches }) => reaches.has(unit));
      const entry = graph.entries.findLast(({ roots }) => roots[0] === one.to)!;
      const needed = stylesheetsOf(entry, styling)
        .filter(({ entries }) => entries && !before.every((other) => entries.has(other)))
        .map((stylesheet) => stylesheets.indexOf(stylesheet));
      return needed.length > 0 ? { ...one, needed } : [];
    });
    if (waits.length === 0) continue;

    const code = upsert(edits, source, () => new MagicString(source.text));
    for (const { start, end, needed, lazily } of waits) {
      // A module that is imported for its effects may render as soon as it runs.
      const joint = lazily === 'for its effects' ? ').then(() => ' : ', ';
      code.prependRight(start, `${LOAD}([${needed}]${joint}`).appendLeft(end, ')');
    }
    const urls = stylesheets.map(({ name }) => urlOf(name));
    const load = browserExport('jsx/lazy-import', 'withCss').replace(/\s+/g, ' ');
    // ts-loader checks the types of this too. It is on one line, so that one comment turns that off.
    code.append(
      `\n// @ts-ignore\nfunction ${LOAD}(...given) { return ${load}([${urls}], given[0], given[1]); }\n`,
    );
  }
}
