// Finds what may put a class on the page besides the app's own templates and scripts.

import fs from 'node:fs';
import path from 'node:path';
import type { App } from '../../parse/app';
import { Files } from '../../project/files';
import { isAddon, manifestOf, type PackageManifest } from '../../project/package-json';
import { BUILD_FILES } from '../../project/settings';

const CODE = /(?<!\.d)\.(hbs|handlebars|[mcg]?[jt]s|html|svg)$/;
const DATA = /\.(html|svg|md|json|ya?ml)$/;
const NOT_SHIPPED = /(^|\/)(tests?|__tests__|docs?|examples?|blueprints|test-support)\//;
const APP_FOLDERS = ['public', 'vendor', 'translations'];
/** The rest of a classic addon runs only in the build. */
const ADDON_FOLDERS = ['addon', 'app', 'src', 'vendor', 'public', 'translations'];
const REQUESTS =
  /(?:\b(?:from|import|resolve|importSync)\s*\(?\s*["']|node_modules\/)((?:@[\w.-]+\/)?[\w.-]+)/g;

/**
 * The texts of the app's pages, pictures and translations, of its addons, and of the libraries that
 * any of those import. A package that should be among them and is not there goes into `notInstalled`.
 */
export function* otherTexts(app: App, notInstalled: string[]): Iterable<string> {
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
  const { dependencies, devDependencies, ...rest } = manifestOf(files);
  const manifest = { ...rest, dependencies: { ...dependencies, ...devDependencies } };
  const roots = new Set(packagesFor(files, manifest, own, notInstalled));
  for (const root of roots) {
    const inner = new Files(root);
    const manifest = manifestOf(inner);
    const texts = shippedFiles(inner, manifest).map((file) => inner.read(file, []).text);
    yield* texts;
    // An addon's index.js may add a library to the page.
    const index = isAddon(manifest) ? inner.read('index.js', []).text : '';
    for (const next of packagesFor(inner, manifest, [...texts, index], [])) roots.add(next);
  }
}

/** The folders of a package's addons, and of the other dependencies that its code asks for. */
function packagesFor(
  files: Files,
  manifest: PackageManifest,
  code: readonly string[],
  notInstalled: string[],
): string[] {
  const asked = new Set(
    code.flatMap((text) => Array.from(text.matchAll(REQUESTS), ([, name]) => name)),
  );
  const listed = Object.keys({ ...manifest.dependencies }).flatMap((name) => {
    const file = files.inPackage(`${name}/package.json`);
    const root = file && path.dirname(files.locate(file));
    if (!root && (asked.has(name) || name.includes('ember'))) notInstalled.push(name);
    // Our own code has words that no page gets.
    if (!root || name === 'ember-stylegraph') return [];
    return asked.has(name) || isAddon(manifestOf(new Files(root))) ? root : [];
  });
  const inRepository = [manifest['ember-addon']?.paths ?? []]
    .flat()
    .map(String)
    .filter((one) => files.isFolder(one));
  return [...listed, ...inRepository.map((one) => files.locate(one))].map((root) =>
    fs.realpathSync(root),
  );
}

function shippedFiles(files: Files, manifest: PackageManifest): string[] {
  const isClassic = isAddon(manifest) && manifest['ember-addon']?.version !== 2;
  const all = isClassic
    ? [...ADDON_FOLDERS, 'dist'].flatMap((folder) => files.list(folder))
    : files.list('.');
  return all.filter(
    (file) => (isClassic ? isText(file) : CODE.test(file)) && !NOT_SHIPPED.test(file),
  );
}

function isText(file: string): boolean {
  return CODE.test(file) || DATA.test(file);
}
