import path from 'node:path';
import type { Files } from './files';

/** An import that starts with `prefix` names a file under `target`. Without `isOpen`, it is all of it. */
export interface Alias {
  prefix: string;
  target: string;
  isOpen: boolean;
}

/** The `imports` of package.json, and the `paths` of tsconfig.json or jsconfig.json. */
export function readAliases(files: Files, imports: object = {}): Alias[] {
  const config = ['tsconfig.json', 'jsconfig.json'].find((file) => files.isFile(file));
  const { baseUrl = '.', paths = {} } =
    (config && compilerOptionsIn(files.read(config, []).text)) || {};
  const listed = (table: object, base: string): Alias[] =>
    Object.entries(table).flatMap(([key, value]) =>
      targetsOf(value).map((target) => ({
        prefix: key.split('*')[0]!,
        target: path.posix.join(base, target).split('*')[0]!,
        isOpen: key.includes('*'),
      })),
    );
  return [...listed(imports, '.'), ...listed(paths, baseUrl)];
}

/** A target may be a list, or a table of conditions. */
function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(targetsOf) : [];
}

function compilerOptionsIn(text: string): { baseUrl?: string; paths?: object } | undefined {
  const strip = (json: string, pattern: string): string =>
    json.replace(new RegExp(`("(?:[^"\\\\]|\\\\.)*")|${pattern}`, 'gs'), '$1');
  try {
    return JSON.parse(strip(strip(text, String.raw`//[^\n]*|/\*.*?\*/`), String.raw`,(?=\s*[}\]])`))
      .compilerOptions;
  } catch {
    // TypeScript will say what is wrong with it.
    return undefined;
  }
}

/** The paths in the project that an import may name, the likeliest first. */
export function pathsOf(request: string, importer: string, { app, layout }: Named): string[] {
  if (request.startsWith('.')) return [path.posix.join(path.posix.dirname(importer), request)];
  const own = [`${layout.folder}/`, ''].map((target) => ({
    prefix: `${app.modulePrefix}/`,
    target,
    isOpen: true,
  }));
  return [...own, ...app.aliases]
    .filter(({ prefix, isOpen }) => (isOpen ? request.startsWith(prefix) : request === prefix))
    .map(({ prefix, target }) => target + request.slice(prefix.length));
}

interface Named {
  app: { modulePrefix: string; aliases: readonly Alias[] };
  layout: { folder: string };
}
