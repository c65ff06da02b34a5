import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as sass from 'sass';
import type { DialectFacts } from '../../dialect';
import { filesOf, parseCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { mainChainFor } from '../../parse/preprocess/app-sass';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { isImport } from '../../parse/stylesheet/imports';
import { readJoined, type EditedStylesheet } from '../../parse/stylesheet/joined';
import { stylesheetAt, withImports } from '../../parse/stylesheet/load-stylesheet';
import { readStylesheetText } from '../../parse/stylesheet/stylesheet-text';
import { extensionOf } from '../../project/file-kinds';
import { stylesFolderOf, type Unit } from '../../project/layout';
import type { Project } from '../../project/project';
import { unique } from '../../shared/collections';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { lazy } from '../../shared/lazy';
import { withNamespace } from './namespace';
import { componentCssOptionsOf } from './options';
import { findPods, mainStylesheetOf, type Pod } from './pods';

export interface PodFacts extends DialectFacts {
  pods: Pod[];
  /** The rules of the main stylesheet and of the pods, in the order of the cascade. */
  items: SourceItem[];
}

const picomatch = lazy<(globs: string[]) => (file: string) => boolean>('picomatch');

/** Reads the pods' stylesheets, in their place in the main stylesheet if they have one. */
export function readPods(
  own: readonly Unit[],
  parser: Parser,
  diagnostics: Diagnostic[],
): PodFacts {
  const { project } = parser;
  const { namespacing = true, excludeFromManifest = [] } = componentCssOptionsOf(project);
  const units = new Map(
    own.map((unit) => [
      unit,
      { ...parseCode(filesOf(unit), unit, parser, diagnostics), styles: [] },
    ]),
  );
  const pods = findPods(project);
  const edited = new Map(
    pods.map((pod): [Pod, EditedStylesheet] => {
      const source = project.files.read(pod.file, diagnostics);
      const edit = (found: Diagnostic[]): string =>
        namespacing ? withNamespace(source, pod.namespace, found) : source.text;
      return [
        pod,
        {
          source,
          text: project.memo.replay(
            'namespaced',
            source,
            [pod.namespace, namespacing],
            diagnostics,
            edit,
          ),
        },
      ];
    }),
  );
  const listed = pods.filter(({ request }) => !picomatch()(excludeFromManifest)(request));
  const alone = (some: readonly Pod[]): SourceItem[] =>
    some.flatMap((pod) =>
      readJoined(
        [edited.get(pod)!],
        { path: pod.file, language: extensionOf(pod.file) },
        parser,
        diagnostics,
      ),
    );

  const main = mainStylesheetOf(project);
  const read = new Set(parser.stylesheets.keys());
  const items =
    main === undefined ? alone(listed) : readMain(main, listed, edited, alone, parser, diagnostics);
  const imported = [...parser.stylesheets.keys()].filter((file) => !read.has(file));
  return {
    units,
    pods,
    items,
    stylesheets: unique([...imported, ...pods.map(({ file }) => file)]),
    fixedClasses: pods.map(({ namespace }) => namespace),
  };
}

function readMain(
  main: string,
  listed: readonly Pod[],
  edited: ReadonlyMap<Pod, EditedStylesheet>,
  alone: (some: readonly Pod[]) => SourceItem[],
  parser: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const text = stylesheetAt(main, parser, diagnostics);
  for (const { source } of edited.values()) parser.stylesheets.set(source.path, source);
  if (text.language === 'css') {
    return readStylesheetText(text, parser, parser.stylesheets, diagnostics).flatMap((item) =>
      isImport(item) && item.params.includes('pod-styles')
        ? alone(listed)
        : withImports([item], main, parser, parser.stylesheets, diagnostics),
    );
  }

  const isSass = ({ file }: Pod): boolean => /\.s[ac]ss$/.test(file);
  const inManifest = listed.filter(
    listed.some(isSass) ? isSass : ({ file }) => file.endsWith('.css'),
  );
  const manifest = inManifest
    .map(({ request }) => `@import "${request.replace(/\.css$/, '')}";`)
    .join(' ');
  const chain = mainChainFor(text.language, parser, [importerOf(manifest, edited, parser.project)]);
  // Sass runs again when its text changes, so that has to change with the list of pods.
  const piece = { source: text.source, text: `${text.source.text}\n// ${manifest}` };
  return [
    ...readJoined([piece], { path: main, language: text.language, chain }, parser, diagnostics),
    ...alone(listed.filter((pod) => !inManifest.includes(pod))),
  ];
}

/** Gives Sass `pod-styles`, and each pod's stylesheet under its namespace, however it is imported. */
function importerOf(
  manifest: string,
  edited: ReadonlyMap<Pod, EditedStylesheet>,
  { files, layout }: Project,
): sass.Importer<'sync'> {
  const MANIFEST = 'stylegraph:pod-styles';
  const locationOf = (file: string): string => path.resolve(files.root, file);
  const byLocation = new Map(Array.from(edited, ([pod, { text }]) => [locationOf(pod.file), text]));
  const byRequest = new Map(
    Array.from(edited.keys(), (pod) => [pod.request, locationOf(pod.file)]),
  );
  const styles = locationOf(stylesFolderOf(layout));

  return {
    canonicalize(request) {
      if (/^pod-styles(\.s[ac]ss)?$/.test(request)) return new URL(MANIFEST);
      const base = request.startsWith('file:')
        ? fileURLToPath(request)
        : request.replace(/^stylegraph:/, '');
      // To Sass, the pods lie in styles/.
      const found = spellingsOf(base)
        .map((one) =>
          byLocation.has(one)
            ? one
            : byRequest.get(
                path.isAbsolute(one) ? path.relative(styles, one).replaceAll(path.sep, '/') : one,
              ),
        )
        .find(Boolean);
      if (found) return pathToFileURL(found);
      const other = path.isAbsolute(base) && spellingsOf(base).find((one) => files.isFile(one));
      return other ? pathToFileURL(other) : null;
    },
    load(url) {
      if (url.href === MANIFEST) return { contents: manifest, syntax: 'scss' };
      const location = fileURLToPath(url);
      const contents = byLocation.get(location) ?? files.read(files.pathOf(location), []).text;
      return {
        contents,
        syntax: location.endsWith('.sass') ? 'indented' : 'scss',
        sourceMapUrl: url,
      };
    },
  };
}

/** `a/b` → `a/b.scss`, `a/_b.scss`, `a/b/_index.scss` and so on. */
function spellingsOf(base: string): string[] {
  const stems = [base, base.replace(/[^/\\]*$/, '_$&'), `${base}/index`, `${base}/_index`];
  return ['', '.scss', '.sass', '.css'].flatMap((ending) => stems.map((stem) => stem + ending));
}
