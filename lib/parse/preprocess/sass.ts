import path from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as sass from 'sass';
import type { LanguageOptions } from '../../project/css-pipeline';
import { extensionOf } from '../../project/file-kinds';
import type { Preprocessor } from '../../project/options';
import { Package } from '../../project/packages';
import type { Project } from '../../project/project';
import { LOOKUPS } from '../../project/resolver/lookups';
import { Refusal, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { Parser } from '../parser';

type Sass = typeof sass;

/** The first with `compileString`. */
const OLDEST = '1.45';

const SYNTAXES: Record<string, sass.Syntax> = { sass: 'indented', css: 'css' };

/** What a dialect gives Sass in place of the files on disk. Paths are from the project's root. */
export interface StandIns {
  texts: ReadonlyMap<string, string>;
  /** The files that Sass also finds under another path, by that path. */
  links: ReadonlyMap<string, string>;
}

export interface SassOptions extends LanguageOptions {
  /** The package itself, as ember-cli-sass takes it. */
  implementation?: Sass;
  standIns?: StandIns;
  /** For the imports that nothing else finds. */
  lastImporters?: sass.Importer<'sync'>[];
}

/** The app's own Sass, if it has it installed. `folders` are its load paths. */
export function withSass(
  language: string,
  folders: readonly string[],
  { implementation, standIns, lastImporters = [], ...settings }: SassOptions,
  { project, preprocessing }: Parser,
): Preprocessor | undefined {
  const { memo, files } = project;
  const location = memo.recall('sass', undefined, [], () => locateSass(project), Boolean);
  if (!implementation && !location) return undefined;

  return async (file, content) => {
    const sass: Sass = implementation ?? module.require(location!);
    if (!sass.compileString) throw tooOld(sass);
    const importer = importerOf(files.pathOf(file), folders, project, standIns);
    const { importers = [], functions } = settings as sass.Options<'sync'>;
    const options = {
      importer,
      ...settings,
      loadPaths: [],
      url: pathToFileURL(file),
      syntax: SYNTAXES[language] ?? 'scss',
      style: 'expanded',
      importers: [
        ...importers,
        // For `pkg:` URLs, which came with Sass 1.71.
        ...(sass.NodePackageImporter ? [new sass.NodePackageImporter(files.root)] : []),
        importer,
        ...lastImporters,
      ],
      sourceMap: true,
      charset: false,
    } as sass.StringOptions<'sync'> & sass.StringOptions<'async'>;

    const compile = async (): Promise<sass.CompileResult> => {
      // sass-embedded would start a process for each call.
      if (sass.info.startsWith('sass-embedded') && 'initAsyncCompiler' in sass) {
        const compiler = await preprocessing.keep(sass, () => sass.initAsyncCompiler());
        return compiler.compileStringAsync(content, options);
      }
      // The app's own may be asynchronous. Without them, the other way is twice as fast.
      const mayWait = importers.length > 0 || functions || sass.info.startsWith('sass-embedded');
      return (mayWait ? sass.compileStringAsync : sass.compileString)(content, options);
    };
    const { css, sourceMap, loadedUrls } = await compile();
    const read = loadedUrls.filter(({ protocol }) => protocol === 'file:');
    return { content: css, sourceMap, dependencies: read.map((url) => fileURLToPath(url)) };
  };
}

/** sass-embedded if the app lists it, as under Vite. An app with no Sass may get the one beside us. */
function locateSass({ files, app }: Project): string | undefined {
  const names = ['sass', 'sass-embedded'];
  if (app.dependencies.includes('sass-embedded')) names.reverse();
  return [new Package(files), Package.at(__dirname)]
    .flatMap((user) => names.map((name) => user.locate(name)))
    .find(Boolean);
}

function tooOld({ info }: Sass): Error {
  const [name, version] = info.split(/\s+/);
  const refusal = new Refusal(
    `Scoped stylesheets need Sass ${OLDEST} or later, and this app has ${name} ${version}.`,
    'Run `npm install --save-dev sass@1`, or give your own as `preprocessors: { scss: … }`.',
  );
  return Object.assign(refusal, { file: 'package.json' });
}

/** Finds every import with the app's resolver, and reads it as the build does: an editor's text counts. */
function importerOf(
  entry: string,
  folders: readonly string[],
  { files, resolver }: Project,
  standIns?: StandIns,
): sass.Importer<'sync'> {
  const exists = (file: string): boolean =>
    !!(standIns?.links.has(file) || standIns?.texts.has(file)) || files.isFile(file);
  const fileOf = (url: URL | string): string => files.pathOf(fileURLToPath(url));

  return {
    // Sass first asks for the `file:` URL beside the importer, and then for the request as written.
    canonicalize(url, { fromImport, containingUrl }) {
      const isBeside = url.startsWith('file:');
      // `#app/colors` comes as a fragment of the importer's own URL.
      if (isBeside ? url.includes('#') : /^[a-z][\w+.-]*:/i.test(url)) return null;
      const request = isBeside ? fileURLToPath(url) : unescape(url);
      const importer = containingUrl?.protocol === 'file:' ? fileOf(containingUrl) : entry;
      const { endings } = LOOKUPS.sass;
      const onlyForImport = fromImport ? ['.import.sass', '.import.scss'] : [];
      const lookup = { ...LOOKUPS.sass, endings: [...onlyForImport, ...endings], folders };
      const found = resolver.find(request, importer, { ...lookup, prefersRelative: false }, exists);
      if (found === undefined) return null;
      return pathToFileURL(path.resolve(files.root, standIns?.links.get(found) ?? found));
    },

    load(url) {
      const file = fileOf(url);
      const mistakes: Diagnostic[] = [];
      const contents = standIns?.texts.get(file) ?? files.read(file, mistakes).text;
      if (mistakes[0]) throw new Error(`${file}: ${mistakes[0].message}`);
      return { contents, syntax: SYNTAXES[extensionOf(file)] ?? 'scss', sourceMapUrl: url };
    },
  };
}
