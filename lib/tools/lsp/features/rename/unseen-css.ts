// Finds global CSS that no check compiles, and that a comparison of two checks would so miss.

import { takenStylesheets, type App } from '../../../../parse/app';
import { importFinder, stylesheetsNamedIn } from '../../../../project/global-imports';
import { closure, unique } from '../../../../shared/collections';

/**
 * One that is or imports any of these files: an `app.scss` that fails, a `print.scss` beside it,
 * or the file of an `app.import()`.
 */
export function unseenImporterOf(files: readonly string[], app: App): string | undefined {
  const { layout, resolver, host } = app.project;
  const { sheets } = app.globalCss;
  const importsOf = importFinder(layout, resolver, host);
  const whole = sheets.flatMap(({ file, mistake }) => (file && !mistake ? file : []));
  const seen = new Set([...whole, ...takenStylesheets(app)]);
  const parts = closure([...seen, ...app.stylesheets.keys()], importsOf);

  const entries = [
    ...sheets.flatMap(({ file }) => file ?? []),
    ...layout.globalStyles.filter((file) => !parts.has(file) && !/\/_[^/]+$/.test(file)),
    ...loadersIn(app).flatMap((file) => stylesheetsNamedIn(file, resolver)),
  ];
  return unique(entries)
    .filter((file) => !seen.has(file))
    .find((file) => [...closure([file], importsOf)].some((one) => files.includes(one)));
}

/** What may load global CSS. The imports of a `<style scoped>` are none. */
function loadersIn({ project, templates, scripts, stylesheets }: App): string[] {
  const code = [...templates, ...scripts].map(({ source }) => source.path);
  return unique([...code, ...project.layout.pages, 'ember-cli-build.js']).filter(
    (file) => !stylesheets.has(file),
  );
}
