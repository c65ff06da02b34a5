import path from 'node:path';
import MagicString from 'magic-string';
import type { Program, Styling } from '../../compile/program';
import { isStylesheet } from '../../project/file-kinds';
import { Files } from '../../project/files';
import type { HostStyles } from '../../project/host';
import { Package } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import { findInPackage, LOOKUPS } from '../../project/resolver/lookups';
import type { Edits } from '../../rewrite/edit-sources';
import { ADDON_FOLDER } from '../../shared/browser-code';
import { unique, upsert } from '../../shared/collections';
import { once } from '../../shared/lazy';
import { allowsInlineScript, EARLY_SCRIPT, earlyScript, routeLinks } from '../../split/route-links';
import { LOADER, routerOf, routeTableOf } from '../../split/route-table';
import { idOf } from '../bundler';
import { asOneElement, importing, loaderCode } from '../page';
import { testModules } from '../test-modules';
import type { Delivery, Framework } from './framework';

const LOADER_REQUEST = 'ember-stylegraph/-loader';

/** Large, and with no CSS that an app's own page would show. */
const PASSED_OVER = /^(ember-source|ember-qunit|ember-stylegraph|@ember\/.*|@warp-drive\/.*)$/;

/** The app's own compiled styles, with what v1 addons add to them. The page links this one. */
const APP_CSS = '/@embroider/virtual/app.css';

const CSS_IMPORT = /\bimport\s*(?:Sync)?\(?\s*["']([^"'\n]+\.(?:css|s[ac]ss))["']/g;

/** An Ember app that @embroider/vite builds. */
export function emberAt(root: string): Framework {
  const files = new Files(root);
  const app = new Package(files);
  // Embroider's prebuild has to run first. What it finds then holds until Vite starts again.
  const addons = once(() => addonsOf(app));
  const forTests = Object.entries(testModules((name) => !!app.dependency(name))).map(
    ([request, file]) => [request, idOf(files, path.join(ADDON_FOLDER, file))],
  );

  return {
    host: {
      templateOnlyWrapper: false,
      finishesPage: true,
      bundler: () => 'Vite',
      buildsPackages: () => true,
      globalStyles: once(() => addonStyles(addons())),
      addonModules: once(() => addons().flatMap((addon) => addon.appModules())),
      addonStyleFolders: once(() => addonStyleFolders(addons())),
    },
    aliases: {
      ...Object.fromEntries(forTests),
      [LOADER_REQUEST]: idOf(files, loaderPathIn(files)),
    },
    wrap: asOneElement,
    deliver: deliverByRoute,
  };
}

/** The loader poses as a module of the app, so Embroider resolves its imports and Babel compiles it. */
function loaderPathIn(files: Files): string {
  return `${sourceDirOf(files)}/${LOADER}.js`;
}

/** Has the router import the loader, and gives index.html the route table. Any other page gets the whole. */
function deliverByRoute(program: Program, styling: Styling, edits: Edits): Delivery {
  const { scripts, project } = program.app;
  const table = routeTableOf(program, styling);
  const modules = new Map<string, string>();
  const loader = loaderCode(program, styling);
  if (loader) {
    const routerPath = routerOf(program);
    const router = scripts.find(({ source }) => source.path === routerPath)!.source;
    upsert(edits, router, () => new MagicString(router.text)).prepend(
      importing(LOADER_REQUEST, ''),
    );
    modules.set(loaderPathIn(project.files), loader);
  }
  return {
    modules,
    tagsFor(page, { linkTo, emit }, location) {
      if (!table || project.files.pathOf(location) !== 'index.html')
        return linkTo(styling.whole.name);
      const root = project.app.rootURL;
      const isInline = allowsInlineScript(page, program);
      return routeLinks(table, { root, linkTo, isInline }).replace(
        `"${root}${EARLY_SCRIPT}"`,
        () => `"${emit('stylegraph-early.js', earlyScript(table))}" crossorigin`,
      );
    },
  };
}

interface ResolverConfig {
  engines: { activeAddons: { root: string }[] }[];
}

/** The v2 addons of an app, and the v1 addons that Embroider has made into such. */
function addonsOf(app: Package): Package[] {
  const folder = process.env['EMBROIDER_WORKING_DIRECTORY'] ?? 'node_modules/.embroider';
  const file = `${folder}/resolver.json`;
  // An app with only v2 addons can do without the prebuild.
  if (!app.files.isFile(file)) return app.addons();
  const { engines }: ResolverConfig = JSON.parse(app.files.bytes(file).toString());
  const roots = engines.flatMap(({ activeAddons }) => activeAddons.map(({ root }) => root));
  return unique(roots.flatMap((root) => app.inFolder(root) ?? [])).filter(({ isAddon }) => isAddon);
}

/** The CSS that addons put on the page: vendor styles, what their modules import, and public files. */
function addonStyles(all: readonly Package[]): HostStyles {
  const addons = all.filter(({ name }) => !PASSED_OVER.test(name));
  return {
    files: unique([
      ...addons.flatMap(vendorStyles),
      ...addons.flatMap((addon) => publicStyles(addon, (url) => url === APP_CSS)),
      ...addons.flatMap(importedStyles),
    ]),
    // A script may link one of these at any time.
    late: addons.flatMap((addon) => publicStyles(addon, (url) => url !== APP_CSS)),
    unread: [],
  };
}

/** Where Embroider has put what v1 addons give to app/styles. */
function addonStyleFolders(addons: readonly Package[]): string[] {
  return addons
    .filter(({ files }) => files.isFolder('_app_styles_'))
    .map(({ files }) => files.locate('_app_styles_'));
}

function vendorStyles({ files, manifest }: Package): string[] {
  const requests = manifest['ember-addon']?.['implicit-styles'] ?? [];
  return requests.flatMap((request) => locate(request, '.', files));
}

function publicStyles({ files, manifest }: Package, test: (url: string) => boolean): string[] {
  return Object.entries(manifest['ember-addon']?.['public-assets'] ?? {})
    .filter(([file, url]) => isStylesheet(file) && test(url))
    .map(([file]) => files.locate(file));
}

function importedStyles({ files }: Package): string[] {
  return files
    .list(files.isFolder('dist') ? 'dist' : '.')
    .filter((file) => /\.[mg]?js$/.test(file))
    .flatMap((script) =>
      [...files.bytes(script).toString().matchAll(CSS_IMPORT)].flatMap(([, request]) =>
        locate(request!, path.posix.dirname(script), files),
      ),
    );
}

/** A file that it misses is reported once the bundle is made. */
function locate(request: string, folder: string, files: Files): string[] {
  const file = request.startsWith('.')
    ? path.posix.join(folder, request)
    : findInPackage(request, files.locate(folder), LOOKUPS.css, []);
  return file && files.isFile(file) ? [files.locate(file)] : [];
}
