import path from 'node:path';
import { pathsOf } from '../../project/aliases';
import type { Settings } from '../../project/project';
import { fits, type Pattern } from '../../support/pattern';

const ENDINGS = ['.js', '.jsx', '.ts', '.tsx', '.mjs', '.mts', '.cjs', '.cts'];

export function isModule(file: string): boolean {
  return /\.([mc]?[jt]s|[jt]sx)$/.test(file) && !file.endsWith('.d.ts');
}

/** The file that an import names: by the bundler's rules, or else by paths and the project's aliases. */
export async function resolveImport(
  request: string,
  importer: string,
  settings: Settings,
): Promise<string | undefined> {
  const { files, host } = settings;
  const location = await host.bundler!.resolve?.(request, files.locate(importer));
  if (location !== undefined) return files.pathOf(location);
  return basesOf(request, importer, settings)
    .flatMap((base) => [
      base,
      ...ENDINGS.map((ending) => base + ending),
      // TypeScript has its modules imported under the names that they compile to.
      ...['ts', 'tsx'].map((ending) => base.replace(/jsx?$/, ending)),
      ...ENDINGS.map((ending) => path.posix.join(base, `index${ending}`)),
    ])
    .find((file) => files.isFile(file));
}

/** The modules whose paths fit a pattern. */
export function modulesFitting(
  [start = '', ...rest]: Pattern,
  importer: string,
  settings: Settings,
): string[] {
  return basesOf(start, importer, settings).flatMap((base) => {
    const folder = base.slice(0, Math.max(0, base.lastIndexOf('/')));
    const pattern = [base, ...rest];
    return folder === ''
      ? []
      : settings.files.list(folder).filter((file) => isModule(file) && fits(pattern, file));
  });
}

function basesOf(request: string, importer: string, { files, options, app }: Settings): string[] {
  // To Vite, a path from the top is one from the project's root.
  if (request.startsWith('/')) return [request.slice(1), files.pathOf(request)];
  const aliased = Object.entries(options.aliases ?? {})
    .filter(([alias]) => `${request}/`.startsWith(`${alias}/`))
    .map(([alias, target]) => files.pathOf(target) + request.slice(alias.length));
  return [...aliased, ...pathsOf(request, importer, { app, layout: { folder: 'src' } })];
}
