import type { DialectFacts } from '../../dialect';
import { filesOf, parseCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { mainChainFor } from '../../parse/preprocess/app-sass';
import type { StandIns } from '../../parse/preprocess/sass';
import { directiveWarnings } from '../../parse/stylesheet/directives';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { isImport } from '../../parse/stylesheet/imports';
import { asInDocument, readJoined, type EditedStylesheet } from '../../parse/stylesheet/joined';
import { stylesheetAt, withImports } from '../../parse/stylesheet/load-stylesheet';
import { readStylesheetText } from '../../parse/stylesheet/stylesheet-text';
import { extensionOf } from '../../project/file-kinds';
import { stylesFolderOf, type Unit } from '../../project/layout';
import type { Project } from '../../project/project';
import { unique } from '../../shared/collections';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { lazy } from '../../shared/lazy';
import { componentCssOptionsOf } from './options';
import { findPods, mainStylesheetOf, withNamespace, type Pod } from './pods';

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
  const { excludeFromManifest = [] } = componentCssOptionsOf(project);
  const units = new Map(
    own.map((unit) => [
      unit,
      { ...parseCode(filesOf(unit), unit, parser, diagnostics), styles: [] },
    ]),
  );
  const pods = findPods(project);
  const edited = new Map(pods.map((pod) => [pod, edit(pod, parser, diagnostics)]));
  const isExcluded = picomatch()(excludeFromManifest);
  const listed = pods.filter(({ request }) => !isExcluded(request));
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
  for (const warning of directiveWarnings(items, parser.stylesheets)) diagnostics.push(warning);
  const imported = [...parser.stylesheets.keys()].filter((file) => !read.has(file));
  return {
    units,
    pods,
    items,
    stylesheets: unique([...imported, ...pods.map(({ file }) => file)]),
    fixedClasses: pods.map(({ namespace }) => namespace),
  };
}

function edit(
  { file, namespace }: Pod,
  { project }: Parser,
  diagnostics: Diagnostic[],
): EditedStylesheet {
  const source = project.files.read(file, diagnostics);
  if (componentCssOptionsOf(project).namespacing === false) return { source, text: source.text };
  const text = project.memo.replay('namespaced', source, [namespace], diagnostics, (found) =>
    withNamespace(source, namespace, found),
  );
  return { source, text };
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
    const whole = { ...text, inlinesImports: true, rewrite: asInDocument };
    return readStylesheetText(whole, parser, parser.stylesheets, diagnostics).flatMap((item) =>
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
    .map(({ request }) => `@import "${urlOf(request.replace(/\.css$/, ''))}";`)
    .join(' ');
  const chain = mainChainFor(text.language, parser, standInsFor(manifest, edited, parser.project));
  // Sass runs again when its text changes, so that has to change with the list of pods.
  const all = Array.from(edited.keys(), ({ request }) => urlOf(request));
  const piece = { source: text.source, text: `${text.source.text}\n// ${all.join(' ')}` };
  return [
    ...readJoined([piece], { path: main, language: text.language, chain }, parser, diagnostics),
    ...alone(listed.filter((pod) => !inManifest.includes(pod))),
  ];
}

/** Sass takes an import for a URL: `card #1/styles` → `card%20%231/styles` */
function urlOf(request: string): string {
  return request.split('/').map(encodeURIComponent).join('/');
}

/** Gives Sass `pod-styles`, and each pod's stylesheet under its namespace. To Sass, they lie in styles/. */
function standInsFor(
  manifest: string,
  edited: ReadonlyMap<Pod, EditedStylesheet>,
  { layout }: Project,
): StandIns {
  const styles = stylesFolderOf(layout);
  const texts = new Map(Array.from(edited, ([{ file }, { text }]) => [file, text]));
  return {
    texts: texts.set(`${styles}/pod-styles.scss`, manifest),
    links: new Map(
      Array.from(edited.keys(), ({ file, request }) => [`${styles}/${request}`, file]),
    ),
  };
}
