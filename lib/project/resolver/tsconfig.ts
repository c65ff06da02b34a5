import { createRequire } from 'node:module';
import path from 'node:path';
import type { Files } from '../files';
import type { PackageManifest } from '../packages';
import { aliasesOfExports, aliasesOfPaths, type Alias } from './aliases';

// A mistake in these files is passed over: TypeScript will say what is wrong.
interface Config {
  extends?: unknown;
  references?: unknown;
  compilerOptions?: { baseUrl?: unknown; paths?: unknown };
}

/** What a config comes to with those that it extends. Folders are from the project's root. */
interface Mapping {
  baseUrl?: string;
  paths?: { table: unknown; folder: string };
}

/** Those that hold inside the package in `folder`. It can import its own `exports`, by its own name. */
export function aliasesOfPackage(manifest: PackageManifest, folder: string, files: Files): Alias[] {
  return [
    ...aliasesOfPaths(manifest.imports, folder),
    ...aliasesOfExports(manifest, folder),
    ...tsconfigAliases(folder, files),
  ];
}

/** The aliases of tsconfig.json or jsconfig.json, and of the configs that it has as `references`. */
function tsconfigAliases(folder: string, files: Files): Alias[] {
  const main = ['tsconfig.json', 'jsconfig.json']
    .map((name) => path.posix.join(folder, name))
    .find((file) => files.isFile(file));
  if (!main) return [];
  const referenced = [readConfig(main, files).references]
    .flat()
    .flatMap((one) => findConfig((one as { path?: unknown } | null)?.path, main, files) ?? []);

  return [main, ...referenced].flatMap((file) => {
    const { baseUrl, paths } = mappingOf(file, file, files, new Map());
    return [
      ...(paths ? aliasesOfPaths(paths.table, baseUrl ?? paths.folder) : []),
      ...(baseUrl === undefined ? [] : aliasesOfPaths({ '*': '*' }, baseUrl)),
    ];
  });
}

/** `known` has each config that was reached from the `outermost` one, so that it is read once. */
function mappingOf(
  file: string,
  outermost: string,
  files: Files,
  known: Map<string, Mapping>,
): Mapping {
  if (known.has(file)) return known.get(file)!;
  const config = readConfig(file, files, outermost);
  const mapping: Mapping = {};
  known.set(file, mapping);
  for (const request of [config.extends].flat()) {
    const base = findConfig(request, file, files);
    if (base) Object.assign(mapping, mappingOf(base, outermost, files, known));
  }

  const folder = path.posix.dirname(file);
  const { baseUrl, paths } = config.compilerOptions ?? {};
  if (typeof baseUrl === 'string')
    mapping.baseUrl = files.pathOf(path.resolve(files.root, folder, baseUrl));
  if (paths) mapping.paths = { table: paths, folder };
  return mapping;
}

/** `./base`, `../common/tsconfig.json`, `@acme/tsconfig` or `@acme/tsconfig/ember.json`. */
function findConfig(request: unknown, from: string, files: Files): string | undefined {
  if (typeof request !== 'string') return undefined;
  const spellings = [request, `${request}.json`, `${request}/tsconfig.json`];
  const beside = spellings
    .map((one) => files.pathOf(path.resolve(files.root, from, '..', one)))
    .find((file) => files.isFile(file));
  if (beside || request.startsWith('.')) return beside;

  // Node follows the package's `exports`, and the link to a package of the same workspace.
  const { resolve } = createRequire(path.resolve(files.root, from));
  for (const spelling of spellings) {
    try {
      const location = resolve(spelling);
      if (location.endsWith('.json')) return files.pathOf(location);
    } catch {
      // It is spelled another way, or not installed.
    }
  }
  return undefined;
}

/** `${configDir}` is the folder of the `outermost` config. */
function readConfig(file: string, files: Files, outermost = file): Config {
  const strip = (json: string, pattern: string): string =>
    json.replace(new RegExp(`("(?:[^"\\\\]|\\\\.)*")|${pattern}`, 'gs'), '$1');
  const withoutComments = strip(files.read(file, []).text, String.raw`//[^\n]*|/\*.*?\*/`);
  const folder = path.resolve(files.root, outermost, '..');
  try {
    const json = strip(withoutComments, String.raw`,(?=\s*[}\]])`);
    return (
      JSON.parse(json, (_, value) =>
        typeof value === 'string' ? value.replace('${configDir}', () => folder) : value,
      ) ?? {}
    );
  } catch {
    return {};
  }
}
