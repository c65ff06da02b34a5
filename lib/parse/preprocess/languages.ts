import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import MagicString from 'magic-string';
import type * as sassPackage from 'sass';
import type { LanguageOptions } from '../../project/css-pipeline';
import { Files } from '../../project/files';
import type { Preprocessor } from '../../project/options';
import { stylesheetInPackage } from '../../project/resolver/package-styles';
import type { HostSteps } from './host-steps';
import { withUnsavedText } from './unsaved-sass';

const LOAD_PATHS = ['app/styles', 'src/ui/styles', '.', 'node_modules'];

interface Less {
  render(
    content: string,
    options: object,
  ): Promise<{ css: string; map: string; imports: string[] }>;
}

/** The app's own Sass, if it has it installed. */
export function withSass(
  language: string,
  root: string,
  { loadPaths = [], includePaths = [], lastImporters = [], ...settings }: LanguageOptions,
  { unalias, unsavedText }: HostSteps,
): Preprocessor | undefined {
  const location =
    /^s[ac]ss$/.test(language) && (locate('sass', root) ?? locate('sass-embedded', root));
  if (!location) return undefined;

  const aliases: sassPackage.FileImporter<'sync'> = {
    findFileUrl(request) {
      const file = unalias?.(request);
      return file ? pathToFileURL(file) : null;
    },
  };
  const folders = foldersIn(root, [...loadPaths, ...includePaths]);
  const reading = (
    finder: sassPackage.FileImporter<'sync'>,
  ): typeof finder | sassPackage.Importer<'sync'> =>
    unsavedText ? withUnsavedText(finder, unsavedText) : finder;
  return async (file, content) => {
    const sass: typeof sassPackage = module.require(location);
    const { importers = [], functions } = settings as sassPackage.Options<'sync'>;
    // The app's own may be asynchronous. Without them, the other way is twice as fast.
    const compile =
      importers.length > 0 || functions ? sass.compileStringAsync : sass.compileString;
    const { css, sourceMap, loadedUrls } = await compile(content, {
      ...settings,
      url: pathToFileURL(file),
      syntax: language === 'sass' ? 'indented' : 'scss',
      style: 'expanded',
      ...(unsavedText && { importer: reading({ findFileUrl: () => null }) }),
      importers: [
        ...importers,
        reading(aliases),
        new sass.NodePackageImporter(root),
        // As `loadPaths`, these would come after every importer.
        ...folders.map(importerOfFolder).map(reading),
        reading(importerOfPackages(new Files(root), file)),
        ...(lastImporters as sassPackage.Importer<'sync'>[]),
      ],
      sourceMap: true,
      charset: false,
    });
    const read = loadedUrls.filter(({ protocol }) => protocol === 'file:');
    return { content: css, sourceMap, dependencies: read.map((url) => fileURLToPath(url)) };
  };
}

function importerOfFolder(folder: string): sassPackage.FileImporter<'sync'> {
  return {
    findFileUrl: (request) =>
      /^(?!file:)[a-z][\w+.-]*:/i.test(request)
        ? null
        : new URL(request, pathToFileURL(`${folder}/`)),
  };
}

/** Finds `kit`, `kit/theme` and `~kit/scss/theme` as a bundler does. */
function importerOfPackages(files: Files, entry: string): sassPackage.FileImporter<'sync'> {
  return {
    findFileUrl(request, { containingUrl }) {
      const importer = containingUrl?.protocol === 'file:' ? fileURLToPath(containingUrl) : entry;
      const file = [request, request.replace(/(?<=\/)[^/]+$/, '_$&')]
        .map((one) => stylesheetInPackage(one, files.pathOf(importer), files, 'sass'))
        .find(Boolean);
      return file ? pathToFileURL(files.locate(file)) : null;
    },
  };
}

/** The app's own Less, if it has it installed. */
export function withLess(
  language: string,
  root: string,
  { paths = [], ...settings }: LanguageOptions,
): Preprocessor | undefined {
  const location = language === 'less' && locate('less', root, false);
  if (!location) return undefined;
  return async (filename, content) => {
    const less: Less = module.require(location);
    const { css, map, imports } = await less.render(content, {
      ...settings,
      filename,
      paths: foldersIn(root, paths as string[]),
      sourceMap: { disableSourcemapAnnotation: true },
    });
    return { content: css, sourceMap: map, dependencies: imports };
  };
}

/** A step of its own, so that its source map leads past the added lines. */
export function withAdditionalData(
  data: NonNullable<LanguageOptions['additionalData']>,
): Preprocessor {
  return async (file, written) => {
    const result = typeof data === 'string' ? data + written : await data(written, file);
    const content = typeof result === 'string' ? result : result.content;
    const at = content.lastIndexOf(written);
    if (at < 0) return { content };
    const code = new MagicString(written).prepend(content.slice(0, at));
    return { content, sourceMap: code.generateMap({ source: file, hires: true }).toString() };
  };
}

function foldersIn(root: string, ofHost: readonly string[]): string[] {
  return [...ofHost, ...LOAD_PATHS].map((folder) => path.resolve(root, folder));
}

function locate(name: string, root: string, mayBeBesideUs = true): string | undefined {
  try {
    return require.resolve(name, { paths: mayBeBesideUs ? [root, __dirname] : [root] });
  } catch {
    return undefined;
  }
}
