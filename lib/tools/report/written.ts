import type { Program } from '../../compile/program';
import { sharedStylesheets } from '../../parse/app';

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
