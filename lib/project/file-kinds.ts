/** A template, alone or in a script. */
export function isTemplate(file: string): boolean {
  return /\.(hbs|handlebars)$/.test(file) || hasTemplateTags(file);
}

/** A script that ships: not a test, and not a type declaration. */
export function isScript(file: string): boolean {
  return /\.[mg]?[jt]s$/.test(file) && !/(-test|\.d)\.[mg]?[jt]s$/.test(file);
}

export function hasTemplateTags(file: string): boolean {
  return /\.g[jt]s$/.test(file) && isScript(file);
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
