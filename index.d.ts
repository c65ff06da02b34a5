/**
 * The names that these classes of the stylesheet beside this file have on the page. The call is
 * replaced at build time, so it takes only literal strings.
 */
export function scopedClass(names: string): string;
