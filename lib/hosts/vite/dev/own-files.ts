import type { Program } from '../../../compile/program';
import { isScript, isTemplate } from '../../../project/file-kinds';
import { sourceFoldersOf } from '../../../project/layout';

/**
 * Of the files that a build read, the stylesheets, partials and assets among the app's sources. What
 * the app's own pipeline builds from styles/ is left out: that reaches the page only by a reload.
 */
export function styleFilesOf({ app }: Program, read: Iterable<string>): string[] {
  const { folder, units, stylesheets } = app.project.layout;
  const folders = sourceFoldersOf(app.project.layout);
  const styles = `${folder}/styles/`;
  const scoped = new Set(units.map(({ stylesheet }) => stylesheet));
  const isSass = (file: string): boolean => /\.s[ac]ss$/.test(file);
  const hasGlobalSass = stylesheets.some(
    (file) => isSass(file) && file.startsWith(`${styles}app.`),
  );
  const mayBeGlobal = (file: string): boolean =>
    file.startsWith(styles) && !scoped.has(file) && (hasGlobalSass || !isSass(file));

  return [...read].filter(
    (file) =>
      folders.some((one) => file.startsWith(`${one}/`)) &&
      !isScript(file) &&
      !isTemplate(file) &&
      !mayBeGlobal(file),
  );
}

/** The templates that hold a `<style scoped>`. */
export function inlineStyledOf({ app }: Program): string[] {
  return app.templates.flatMap(({ source, facts }) =>
    facts.inlineStyles.length > 0 ? source.path : [],
  );
}
