export function isTemplate(file: string): boolean {
  return /\.(hbs|handlebars)$/.test(file);
}

/** A script that ships: not a test, and not a type declaration. */
export function isScript(file: string): boolean {
  return /\.m?[jt]s$/.test(file) && !/(-test|\.d)\.m?[jt]s$/.test(file);
}

/** CSS, or a language that compiles to it. */
export function isStylesheet(file: string): boolean {
  return /\.(css|pcss|scss|sass|less|styl)$/.test(file);
}
