import fs from 'node:fs';
import path from 'node:path';

/** The compiled addon/. */
export const ADDON_FOLDER = path.join(__dirname, '../addon');

const OWN_IMPORT = /^import .* from '(\..*)';$/gm;
const COMMENT_OR_EXPORT = /^ *(\/\/.*|\/\*[^]*?\*\/)\n|^export (\{\};)?/gm;

/**
 * The text of a module of addon/, with the text of each module that it imports in place of the
 * import. They share one scope, so their top-level names must differ.
 *
 *     import { a } from './a';   →   function a() {}
 *     export const b = a();          const b = a();
 */
export function browserCode(name: string, included = new Set<string>()): string {
  if (included.has(name)) return '';
  included.add(name);
  return fs
    .readFileSync(path.join(ADDON_FOLDER, `${name}.js`), 'utf8')
    .replaceAll('\r\n', '\n')
    .replace(COMMENT_OR_EXPORT, '')
    .replace(OWN_IMPORT, (_, request) =>
      browserCode(path.posix.join(name, '..', request), included),
    )
    .trim();
}

/** An expression for one export of a module of addon/. It adds no name to the code around it. */
export function browserExport(name: string, exported: string): string {
  return `(function () {\n${browserCode(name)}\nreturn ${exported};\n})()`;
}

/** A module that is one function, as an expression with no spare white space. No minifier will see it. */
export function browserFunction(name: string): string {
  const code = browserCode(name)
    .replace(/(?<=^function) \w+/, '')
    .replace(/\s+/g, ' ')
    .replace(/'.*?'|(?<=\w) (?=\w)|( |[,;](?= ?[)}]))/g, (kept, spare) => (spare ? '' : kept));
  return `(${code})`;
}
