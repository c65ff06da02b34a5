import path from 'node:path';
import { unique } from '../../shared/collections';
import { lazy } from '../../shared/lazy';
import { fits, type Pattern } from '../../shared/pattern';
import { withoutExtension } from '../file-kinds';
import type { Files } from '../files';
import { isInstalled } from '../disk';
import { isRelative, type Resolver } from './resolver';

/** An import of many files at once. */
export type ImportPattern =
  /** `import.meta.glob(['./widgets/*.gjs', '!./widgets/draft.gjs'], { base })` */
  | { globs: string[]; base?: string }
  /** ``import(`./widgets/${kind}`)`` */
  | { built: Pattern };

type Picomatch = (glob: string) => (file: string) => boolean;

const picomatch = lazy<Picomatch>('picomatch');

/** Stands for a file's name, to learn where an alias leads for a whole folder. */
const ANY_FILE = '__any__';

/** The files of the project that a pattern brings in. */
export function filesFitting(
  pattern: ImportPattern,
  importer: string,
  resolver: Resolver,
): string[] {
  if ('built' in pattern) return filesBuiltBy(pattern.built, importer, resolver);

  const { globs, base } = pattern;
  const [from = importer] =
    base === undefined ? [] : resolver.pathsOf(`${base.replace(/\/$/, '')}/${ANY_FILE}`, importer);
  const matching = (some: string[]): string[] =>
    some.flatMap((glob) => filesMatching(glob, from, resolver));
  const refused = globs.flatMap((glob) => (glob.startsWith('!') ? glob.slice(1) : []));
  const left = new Set(matching(refused.filter((glob) => !glob.startsWith('**'))));
  const isRefused = refused.filter((glob) => glob.startsWith('**')).map((one) => picomatch()(one));
  return unique(matching(globs.filter((glob) => !glob.startsWith('!')))).filter(
    (file) => !left.has(file) && !isRefused.some((test) => test(file)),
  );
}

/** The files that a glob such as `@/widgets/*.{gjs,gts}` matches. */
export function filesMatching(glob: string, importer: string, resolver: Resolver): string[] {
  const [folder = ''] = /^(?:[^*?[{(]*\/)?/.exec(glob)!;
  if (glob === folder) return [];
  return filesUnder(folder, picomatch()(glob.slice(folder.length)), importer, resolver);
}

/** The files below a folder of the project that a glob matches. */
export function filesIn(folder: string, glob: string, files: Files): string[] {
  const isMatch = picomatch()(glob);
  const start = folder || '.';
  return files
    .list(start, /\/|\*\*/.test(glob))
    .filter((file) => isMatch(file.slice(start.length + 1)))
    .map((file) => path.posix.normalize(file));
}

function filesBuiltBy(
  [start = '', ...rest]: Pattern,
  importer: string,
  resolver: Resolver,
): string[] {
  // The path may leave out the ending, or say `.js` for what is written in another language.
  const isFitting = (pattern: Pattern, file: string): boolean => {
    const stem = file.replace(/\.\w+$/, '');
    return [file, stem, `${stem}.js`, stem.replace(/\/index$/, '')].some((one) =>
      fits(pattern, one),
    );
  };
  const folder = start.slice(0, start.lastIndexOf('/') + 1);
  const pattern = [start.slice(folder.length), ...rest];
  // `${prefix}/components/${name}` says enough, and `${folder}/${name}` does not.
  if (folder === '' && !(start === '' && rest.some((piece) => /\/[\w-]+\//.test(piece)))) return [];
  return filesUnder(folder, (file) => isFitting(pattern, file), importer, resolver);
}

/** `folder` is the start of a request, up to a slash. `test` gets each path from there on. */
function filesUnder(
  folder: string,
  test: (rest: string) => boolean,
  importer: string,
  resolver: Resolver,
): string[] {
  const { files } = resolver;
  const sources = (): string[] => files.list(resolver.folder);
  if (folder === '') return sources().filter(test);

  const request = folder + ANY_FILE;
  const places = unique(
    resolver
      .pathsOf(request, importer)
      .filter((place) => place.includes(ANY_FILE) && !isInstalled(place))
      .map((place) => path.posix.dirname(place.slice(0, place.indexOf(ANY_FILE) + 1))),
  )
    // `/lib/…` in a script is a URL, or a folder of the project, and not one of the machine.
    .filter((place) => !(folder.startsWith('/') && place.startsWith('..')))
    .filter((place) => files.isFolder(place));

  if (places.length > 0 || isRelative(request) || resolver.isPackage(request)) {
    return places.flatMap((place) => {
      // The project's root, and the folders above it, also hold its output and whatever else.
      if (!/^[./]+$/.test(place))
        return files.list(place).filter((file) => test(file.slice(place.length + 1)));
      const toRoot = path.relative(path.resolve(files.root, place), files.root);
      return sources().filter((file) => test(path.posix.join(...toRoot.split(path.sep), file)));
    });
  }

  // An alias that we can't see may stand for any folder of the sources.
  const ends = endsOf(request).map((end) => `/${end.slice(0, -ANY_FILE.length)}`);
  for (const end of ends) {
    const found = sources().filter((file) => restsAfter(end, `/${file}`).some(test));
    if (found.length > 0) return found;
  }
  return [];
}

/** `/ui/` in `/app/ui/forms/ui/a.js` → `forms/ui/a.js`, `a.js` */
function restsAfter(piece: string, file: string): string[] {
  const rests = [];
  for (let at = file.indexOf(piece); at >= 0; at = file.indexOf(piece, at + 1))
    rests.push(file.slice(at + piece.length));
  return rests;
}

/**
 * What may be left of a request when an alias that we can't see has replaced its start.
 *
 *     @acme/ui/card → @acme/ui/card, ui/card, card        ~components/card → components/card, card
 */
function endsOf(request: string): string[] {
  const segments = request.replace(/^[@~#$]+/, '').split('/');
  const mostReplaced = /^@[^/]/.test(request) ? 2 : 1;
  return segments
    .slice(0, mostReplaced + 1)
    .map((_, i) => segments.slice(i).join('/'))
    .filter((end) => /^[^/]/.test(end));
}

/** The files that such a request may name: those whose path ends in the most of it. */
export function guessFiles(request: string, files: readonly string[]): string[] {
  for (const end of endsOf(withoutExtension(request))) {
    const found = files.filter(
      (file) =>
        file.includes(end) &&
        [`/${end}`, `/${end}/index`].some((one) => `/${withoutExtension(file)}`.endsWith(one)),
    );
    if (found.length > 0) return found;
  }
  return [];
}
