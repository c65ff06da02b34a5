import { gzipSync } from 'node:zlib';
import type { FirstVisit, Size } from '../../../addon/report/data';
import type { Program, Styling } from '../../compile/program';
import { sharedStylesheets } from '../../parse/app';
import { stylesheetsOf } from '../../rewrite/manifest';
import { printStylesheets } from '../../rewrite/stylesheets';
import { sum } from '../../shared/collections';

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
  const visits = program.graph.entries.map((entry) => {
    const own = stylesheetsOf(entry, styling).map(({ name }) => byName.get(name)!);
    return { name: entry.name, files: own.length, ...total(own) };
  });
  return { files, visits };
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
