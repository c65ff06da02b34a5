// Finds what may put a class on the page besides the app's own templates and scripts.

import type { App } from '../../parse/app';
import { Package } from '../../project/packages';
import { BUILD_FILES } from '../../project/settings';
import { unique, upsert } from '../../shared/collections';
import { dasherize } from '../../shared/names';
import { isTelling, type Pattern } from '../../shared/pattern';

const CODE = /(?<!\.d)\.(hbs|handlebars|[mcg]?[jt]s|html|svg)$/;
const DATA = /\.(html|svg|md|json|ya?ml)$/;
const NOT_SHIPPED = /(^|\/)(tests?|__tests__|docs?|examples?|blueprints|test-support)\//;
const APP_FOLDERS = ['public', 'vendor', 'translations'];
/** The rest of a classic addon runs only in the build. */
const ADDON_FOLDERS = ['addon', 'app', 'src', 'vendor', 'public', 'translations'];
const REQUESTS =
  /(?:\b(?:from|import|resolve|importSync)\s*\(?\s*["']|node_modules\/)((?:@[\w.-]+\/)?[\w.-]+)/g;

/**
 * The class names in the app's pages, pictures and translations, in its addons, and in the libraries
 * that any of those import. A package that should be among them and is not there goes into `notInstalled`.
 */
export function* namesElsewhere(app: App, notInstalled: string[]): Iterable<Pattern> {
  for (const text of otherTexts(app, notInstalled)) yield* namesInText(text).filter(isTelling);
}

function* otherTexts(app: App, notInstalled: string[]): Iterable<string> {
  const { files, layout } = app.project;
  const read = (file: string): string => files.read(file, []).text;
  yield* [
    ...layout.pages,
    ...files.list(layout.folder).filter((file) => DATA.test(file)),
    ...APP_FOLDERS.flatMap((folder) => files.list(folder)).filter(isText),
  ].map(read);

  const own = [
    ...app.scripts.map(({ source }) => source.text),
    ...BUILD_FILES.filter((file) => files.isFile(file)).map(read),
  ];
  const root = new Package(files);
  const requests = new Map([[root, requestsIn(own)]]);
  const asks = (parent: Package, name: string): boolean =>
    upsert(requests, parent, () => {
      // An addon's index.js may add a library to the page.
      const index = parent.isAddon ? parent.files.read('index.js', []).text : '';
      return requestsIn([...shippedTexts(parent), index]);
    }).has(name);
  const packages = root.walk(
    // Our own code has words that no page gets.
    (child, parent, name) =>
      name !== 'ember-stylegraph' && (name === undefined || child.isAddon || asks(parent, name)),
    (name, parent) => {
      if (parent === root && (asks(root, name) || name.includes('ember'))) notInstalled.push(name);
    },
  );
  for (const one of packages) yield* shippedTexts(one);
}

/** The packages that some code asks for. */
function requestsIn(code: readonly string[]): Set<string> {
  return new Set(code.flatMap((text) => Array.from(text.matchAll(REQUESTS), ([, name]) => name!)));
}

function shippedTexts({ files, isAddon, isV2 }: Package): string[] {
  const isClassic = isAddon && !isV2;
  const all = isClassic
    ? [...ADDON_FOLDERS, 'dist'].flatMap((folder) => files.list(folder))
    : files.list('.');
  return all
    .filter((file) => (isClassic ? isText(file) : CODE.test(file)) && !NOT_SHIPPED.test(file))
    .map((file) => files.read(file, []).text);
}

function isText(file: string): boolean {
  return CODE.test(file) || DATA.test(file);
}

const WORDS = /[\w-]+/g;
/** Such as `md:w-1/2`. */
const ODD_WORDS = /(?<=^|[\s"'`])[\w-]{1,60}(?:[:/.@][\w-]{1,60}){1,5}(?=[\s"'`])/g;
/** `tone-{{`, `tone-${`, `"tone-" +` and `(concat "tone-"` */
const STARTS = /(?<![\w-])[a-z][\w-]{0,60}(?:[-_](?=["'`]|\$?\{)|(?=\$\{|\{\{))/gi;
/** `}}--active`, `}--active` and `+ "--active"` */
const ENDS = /(?<=\}|\+\s?["'`]|[\w)] ["'])[-_]+[a-z][\w-]*/gi;

/**
 * The class names that a file of any language may mention or build. It errs towards too many.
 *
 *     <p class="tip tip-{{@side}}">   →   p, class, tip, tip-…, side
 */
function namesInText(text: string): Pattern[] {
  const all = (pattern: RegExp): string[] => unique(text.match(pattern) ?? []);
  const words = all(WORDS);
  // In `classNameBindings`, `isOpen` gives `is-open`.
  const bound = text.includes('classNameBindings') ? words.map(dasherize) : [];
  return [
    ...[...words, ...bound, ...all(ODD_WORDS)].map((word) => [word]),
    ...all(STARTS).map((start) => [start, '']),
    ...all(ENDS).map((end) => ['', end]),
  ];
}
