import { gzipSync } from 'node:zlib';
import type { FirstVisit, Size } from '../../../addon/report/data';
import type { Program, Stylesheet, Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { linkTag } from '../../hosts/page/body';
import { fingerprinted } from '../../hosts/page/fingerprint';
import { routerOf } from '../../hosts/page/loader-module';
import { routeLinks } from '../../hosts/page/route-links';
import { joinedOf, routeTableOf, stylesheetsOfRoute } from '../../hosts/page/route-table';
import { sharedStylesheets } from '../../parse/app';
import { stylesheetsOf } from '../../rewrite/manifest';
import { printStylesheets } from '../../rewrite/stylesheets';
import { sum, upsert } from '../../shared/collections';

export interface Sizes {
  files: (Size & { name: string })[];
  /** For each entry point. */
  visits: FirstVisit[];
}

export function sizeOf(text: string): Size {
  return {
    bytes: Buffer.byteLength(text),
    gzip: text === '' ? 0 : gzipSync(text, { level: 9 }).length,
  };
}

export function total(sizes: readonly Size[]): Size {
  return { bytes: sum(sizes, ({ bytes }) => bytes), gzip: sum(sizes, ({ gzip }) => gzip) };
}

/** What each file comes to, and what a first visit to each entry point fetches. */
export function measure(program: Program, styling: Styling): Sizes {
  const files = printStylesheets(program, styling).map(({ name, css }) => ({
    name,
    ...sizeOf(css),
  }));
  const byName = new Map(files.map((file) => [file.name, file]));
  const restOf = (name: string): Sizes['files'][number] => ({
    name,
    ...sizeOf(printStylesheets(program, joinedOf(styling))[0]!.css),
  });
  const fileOf = ({ name }: Stylesheet): Size => upsert(byName, name, () => restOf(name));

  const { table, stylesheetsFor } = deliveryOf(program, styling);
  const tableSize = sizeOf(table);
  const visits = program.graph.entries.map((entry) => {
    const own = stylesheetsFor(entry).map(fileOf);
    return { name: entry.name, files: own.length, ...total([...own, tableSize]) };
  });
  return { files, visits };
}

/** How the CSS reaches a browser: the route table in the page, if any, and the files of each entry. */
export function deliveryOf(
  program: Program,
  styling: Styling,
): { table: string; stylesheetsFor(entry: Entry): Stylesheet[] } {
  if (!routerOf(program) || styling.stylesheets.length === 1)
    return { table: '', stylesheetsFor: (entry) => stylesheetsOf(entry, styling) };

  const table = routeTableOf(program, styling);
  const linkTo = (name: string): string => linkTag(`/assets/${fingerprinted(name, name)}`);
  return {
    table: routeLinks(table, { root: '/', linkTo, isInline: true }),
    stylesheetsFor: (entry) =>
      entry.route
        ? [styling.stylesheets[0]!, ...stylesheetsOfRoute(entry.route.name, table)]
        : stylesheetsOf(entry, styling),
  };
}

/** The scoped stylesheets as their authors wrote them. */
export function writtenCss({ app }: Program): string {
  const templates = new Set(app.templates.map(({ source }) => source.path));
  const imported = new Set(sharedStylesheets(app));
  for (const { styles } of app.units.values())
    for (const { origin } of styles) imported.add(origin.file);
  const own = [...imported].filter((file) => !templates.has(file)).sort();
  const inline = app.templates.flatMap(({ source, facts }) =>
    facts.inlineStyles.map(({ content }) => source.text.slice(content.start, content.end)),
  );
  return [...own.map((file) => app.stylesheets.get(file)!.text), ...inline].join('');
}
