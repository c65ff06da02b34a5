import type { Dialect } from '../dialect';

/** A template, alone or in a script. */
export function isTemplate(file: string): boolean {
  return /\.(hbs|handlebars)$/.test(file) || hasTemplateTags(file);
}

/** A script, and not a type declaration. */
export function isScript(file: string): boolean {
  return /\.[mg]?[jt]s$/.test(file) && !/\.d\.[mg]?[jt]s$/.test(file);
}

/** A script of a JSX app. */
export function isModule(file: string): boolean {
  return /\.([mc]?[jt]s|[jt]sx)$/.test(file) && !file.endsWith('.d.ts');
}

/**
 * By the path from the project's root. Only src/ has tests beside their subjects, so
 * `app/components/speed-test.gjs` is a component, as it is in a v2 addon's `src/components/`.
 */
export function isTest(file: string): boolean {
  return /^src\/(?!components\/).*-test\.[mg]?[jt]s$|^src\/.*\/component-test\.\w+$/.test(file);
}

export function hasTemplateTags(file: string): boolean {
  return /\.g[jt]s$/.test(file) && isScript(file);
}

/** Whether a template has `<style scoped>`, going by its text. */
export function hasInlineStyles({ text }: { text: string }): boolean {
  return /<style\b[^>]*\bscoped\b/.test(text);
}

/** CSS, or a language that compiles to it. */
export function isStylesheet(file: string): boolean {
  return /\.(css|pcss|scss|sass|less|styl)$/.test(file);
}

export function withoutExtension(file: string): string {
  return file.replace(/\.([mg]?[jt]s|hbs)$/, '');
}

export function extensionOf(file: string): string {
  return file.slice(file.lastIndexOf('.') + 1);
}

/** Matches a name such as `tabs.block.css`, which says whose stylesheet it is. */
export function suffixPattern(dialects: readonly Dialect[]): RegExp {
  const suffixes = suffixesOf(dialects).map((suffix) => suffix.replaceAll('.', '\\.'));
  return new RegExp(`(?:${suffixes.join('|') || '(?!)'})\\.\\w+$`);
}

export function suffixesOf(dialects: readonly Dialect[]): string[] {
  return dialects.flatMap(({ stylesheets }) => stylesheets?.suffix ?? []);
}
