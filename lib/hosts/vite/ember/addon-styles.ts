import path from 'node:path';
import { isStylesheet } from '../../../project/file-kinds';
import type { Files } from '../../../project/files';
import type { HostStyles } from '../../../project/host';
import type { Package } from '../../../project/packages';
import { findInPackage, LOOKUPS } from '../../../project/resolver/lookups';
import { unique } from '../../../shared/collections';

/** Large, and with no CSS that an app's own page would show. */
const PASSED_OVER = /^(ember-source|ember-qunit|ember-stylegraph|@ember\/.*|@warp-drive\/.*)$/;

/** The app's own compiled styles, with what v1 addons add to them. The page links this one. */
const APP_CSS = '/@embroider/virtual/app.css';

const CSS_IMPORT = /\bimport\s*(?:Sync)?\(?\s*["']([^"'\n]+\.(?:css|s[ac]ss))["']/g;

/** The CSS that addons put on the page: vendor styles, what their modules import, and public files. */
export function addonStyles(all: readonly Package[]): HostStyles {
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
export function addonStyleFolders(addons: readonly Package[]): string[] {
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
