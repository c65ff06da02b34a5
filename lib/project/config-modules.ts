// Node loads a module once. A watcher has to see an edit to a config, and to all that this imports.

import fs from 'node:fs';
import Module, { createRequire, syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import type * as babelParser from '@babel/parser';
import { closure } from '../shared/collections';
import { lazy } from '../shared/lazy';
import { observe, unobserved } from '../shared/memo';
import { isInstalled, isWithin, realPathOf, stat, textAt } from './disk';
import { foldersUpFrom, Package } from './packages';

interface Compiling extends Module {
  _compile(text: string, location: string, format: 'module'): void;
}

/** What one run of a config read, by location, with what was there. */
type Run = Map<string, string | undefined>;

/** The requests of imports, on lines that are no comments. */
const IMPORTS = /(?=['"])(?<=\b(?:from|import)\s*)(?<!^\s*(?:\/\/|\/?\*).*)(['"])([^'"\n]+)\1/gm;
const RELATIVE_PATHS = /(?<=['"`])\.\.?\/[^'"`\n]+(?=['"`])/g;
const ENDINGS = ['', '.js', '.json', '/index.js'];
const READERS = ['readFileSync', 'readdirSync', 'existsSync'] as const;

const babel = lazy<typeof babelParser>('@babel/parser');

const runs = new Map<string, Run>();
const failed = new Set<string>();
let reloads = 0;
let listener: ((location: string) => void) | undefined;

/**
 * Runs a config, CommonJS or ESM, as it is on disk now, and gives its exports to `use`. The running
 * work then depends on the modules that it imports, and with `followsReads`, on the files that it reads.
 */
export function withModule<T>(
  given: string,
  use: (exported: unknown) => T,
  followsReads = true,
): T {
  const location = realPathOf(given);
  const last = runs.get(location) ?? new Map();
  const isOutdated =
    failed.has(location) || [...last].some(([one, content]) => contentAt(one) !== content);
  const run: Run = new Map();
  const note = (one: string): void => {
    if (!isOwn(one) && one !== location) return;
    observe(stat(one)?.isDirectory() ? 'files' : 'text', one);
    if (!run.has(one)) run.set(one, contentAt(one));
  };
  runs.set(location, run);
  failed.add(location);

  if (isOutdated) forgetPaths();
  const written = closure([location], namedIn);
  for (const one of [...written, ...(isOutdated ? [] : last.keys())]) note(one);
  if (isOutdated) for (const one of [...written, ...last.keys()]) forget(one);
  else if (!isEsModule(location)) forget(location);

  const load = (): T =>
    use(isOutdated ? reload(location, new Set()) : createRequire(location)(location));
  try {
    const result = followsReads ? hearingReads(note, load) : load();
    // A module that the host has loaded already is not read again.
    for (const one of closure([location], requiredBy)) note(one);
    failed.delete(location);
    return result;
  } catch (error) {
    throw error instanceof SyntaxError ? withPlace(error, [...written].filter(isEsModule)) : error;
  }
}

/** Node doesn't say which ES module has a syntax error. This gives it a stack that does. */
function withPlace(error: SyntaxError, modules: readonly string[]): SyntaxError {
  for (const location of modules) {
    try {
      babel().parse(textAt(location).text, { sourceType: 'module' });
    } catch (found) {
      const { line, column } = (found as babelParser.ParseError).loc;
      return Object.assign(error, { stack: `${location}:${line}:${column + 1}` });
    }
  }
  return error;
}

/** Has Node read a CommonJS module of the project again, the next time that it is required. */
export function forget(location: string): void {
  if (isOwn(location)) Reflect.deleteProperty(require.cache, location);
}

/** Node also keeps which file each request led to, even once that is gone. */
function forgetPaths(): void {
  const { _pathCache: paths = {} } = Module as { _pathCache?: Record<string, string> };
  for (const key in paths) if (isOwn(paths[key]!)) Reflect.deleteProperty(paths, key);
}

/** `/app/reload-3.a.mjs` → `/app/a.mjs`, in a path or in Node's message. */
export function asWritten(text: string): string {
  return text.replace(/(?<=[\\/])reload-\d+\./g, '');
}

export function isOurCode(location: string): boolean {
  return isWithin(location, path.join(__dirname, '..'));
}

function isOwn(location: string): boolean {
  const isOfSystem = /^\/(dev\/(?!shm\/)|proc\/|sys\/)|\.node$/.test(location);
  return !isInstalled(location) && !isOurCode(location) && !isOfSystem;
}

function contentAt(location: string): string | undefined {
  const stats = stat(location);
  if (stats?.isDirectory()) return fs.readdirSync(location).join('/');
  return stats?.isFile() ? textAt(location).text : undefined;
}

function requiredBy(location: string): string[] {
  return (require.cache[location]?.children ?? []).map(({ id }) => id).filter(isOwn);
}

/** The files that a script imports or gives a path to, and those that Node would try before them. */
function namedIn(location: string): string[] {
  if (!/\.[cm]?[jt]s$/.test(location)) return [];
  const { text } = textAt(location);
  const tried = (text.match(RELATIVE_PATHS) ?? []).flatMap((request) => {
    const places = ENDINGS.map((ending) => path.resolve(location, '..', request + ending));
    const found = places.findIndex((one) => stat(one)?.isFile());
    return places
      .slice(0, found + 1 || undefined)
      .filter((one) => /\.([cm]?[jt]s|json)$/.test(one));
  });
  const imported = Array.from(text.matchAll(IMPORTS), (match) => locate(match[2]!, location) ?? []);
  return [...tried.map(realPathOf), ...imported.flat()].filter(isOwn);
}

/** The project's own module that a request names. */
function locate(request: string, importer: string): string | undefined {
  try {
    const found = createRequire(importer).resolve(request);
    return path.isAbsolute(found) && isOwn(found) ? found : undefined;
  } catch {
    return undefined;
  }
}

function isEsModule(location: string): boolean {
  if (!/\.m?js$/.test(location) || !stat(location)?.isFile()) return false;
  const scope = foldersUpFrom(location).find((one) => stat(path.join(one, 'package.json')));
  const type = scope && unobserved(() => Package.at(scope).manifest.type);
  if (location.endsWith('.mjs') || type === 'module') return true;
  const { text } = textAt(location);
  if (!/^\s*(import|export)\b/m.test(text)) return false;
  try {
    vm.compileFunction(text);
    return false;
  } catch {
    return true;
  }
}

/**
 * An ES module can't be taken out of Node's cache. So it is compiled under a new name in the same
 * folder, and `require` gives that one from now on. `met` are those that have been started.
 */
function reload(location: string, met: Set<string>): unknown {
  const load = createRequire(location);
  if (met.has(location)) return load(location);
  met.add(location);
  if (!isEsModule(location)) {
    for (const one of [...closure([location], namedIn)].filter(isEsModule))
      if (!met.has(one)) reload(one, met);
    return load(location);
  }

  const text = textAt(location).text.replace(IMPORTS, (written, _, request: string) => {
    const imported = locate(request, location);
    const isInCircle = imported && met.has(imported) && !require.cache[imported];
    return imported && !isInCircle ? `"${standInFor(imported, reload(imported, met))}"` : written;
  });
  const renamed = path.join(location, '..', `reload-${++reloads}.${path.basename(location)}`);
  const module = new Module(renamed) as Compiling;
  module._compile(text, renamed, 'module');
  require.cache[location] = Object.assign(module, { loaded: true });
  return module.exports;
}

/** The URL of a module that has the same exports as `require` gives for a file. */
function standInFor(location: string, exported: unknown): string {
  if (location.endsWith('.json')) return dataUrl('application/json', JSON.stringify(exported));
  const names = Object.keys(Object(exported)).filter((name) => name !== 'default');
  const at = JSON.stringify(location);
  const code = [
    `import { createRequire } from 'node:module'; // ${++reloads}`,
    `const all = createRequire(${at})(${at});`,
    `export default all${isEsModule(location) ? '.default' : ''};`,
    ...names.map((name, i) => {
      const key = JSON.stringify(name);
      return `const e${i} = all[${key}]; export { e${i} as ${key} };`;
    }),
  ];
  return dataUrl('text/javascript', code.join('\n'));
}

function dataUrl(type: string, text: string): string {
  return `data:${type};base64,${Buffer.from(text).toString('base64')}`;
}

/** A config may read its design tokens with `fs`. For as long as `work` runs, `hear` is told first. */
function hearingReads<T>(hear: (location: string) => void, work: () => T): T {
  const originals = READERS.map((name) => [name, fs[name]] as const);
  for (const [name, read] of originals) {
    const hearing = (target: unknown, ...rest: unknown[]): unknown => {
      const tell = listener;
      listener = undefined;
      try {
        if (typeof target === 'string') tell?.(path.resolve(target));
        else if (target instanceof URL) tell?.(fileURLToPath(target));
      } finally {
        listener = tell;
      }
      return Reflect.apply(read, fs, [target, ...rest]);
    };
    Object.assign(fs, { [name]: hearing });
  }
  syncBuiltinESMExports();
  const around = listener;
  listener = hear;
  try {
    return work();
  } finally {
    listener = around;
    Object.assign(fs, Object.fromEntries(originals));
    syncBuiltinESMExports();
  }
}
