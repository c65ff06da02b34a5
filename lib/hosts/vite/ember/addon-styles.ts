import path from 'node:path';
import { isStylesheet } from '../../../project/file-kinds';
import type { Files } from '../../../project/files';
import type { HostStyles } from '../../../project/host';
import { unique } from '../../../shared/collections';
import { addonsOf, type V2Addon } from './addons';

/** Large, and with no CSS that an app's own page would show. */
const PASSED_OVER = /^(ember-source|ember-qunit|ember-stylegraph|@ember\/.*|@warp-drive\/.*)$/;

/** The app's own compiled styles, with what v1 addons add to them. The page links this one. */
const APP_CSS = '/@embroider/virtual/app.css';

const CSS_IMPORT = /\bimport\s*(?:Sync)?\(?\s*["']([^"'\n]+\.(?:css|s[ac]ss))["']/g;

/** The CSS that addons put on the page: vendor styles, what their modules import, and public files. */
export function addonStyles(app: Files): HostStyles {
  const addons = addonsOf(app).filter(({ name }) => !PASSED_OVER.test(name));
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
export function addonStyleFolders(app: Files): string[] {
  return addonsOf(app)
    .filter(({ files }) => files.isFolder('_app_styles_'))
    .map(({ files }) => files.locate('_app_styles_'));
}

function vendorStyles({ files, meta }: V2Addon): string[] {
  return (meta['implicit-styles'] ?? []).flatMap((request) => locate(request, '.', files));
}

function publicStyles({ files, meta }: V2Addon, test: (url: string) => boolean): string[] {
  return Object.entries(meta['public-assets'] ?? {})
    .filter(([file, url]) => isStylesheet(file) && test(url))
    .map(([file]) => files.locate(file));
}

function importedStyles({ files }: V2Addon): string[] {
  return files
    .list(files.isFolder('dist') ? 'dist' : '.')
    .filter((file) => /\.[mg]?js$/.test(file))
    .flatMap((script) =>
      [...files.bytes(script).toString().matchAll(CSS_IMPORT)].flatMap(([, request]) =>
        locate(request!, path.posix.dirname(script), files),
      ),
    );
}

/** It doesn't follow an `exports` map. A file that it misses draws a warning once the bundle is made. */
function locate(request: string, folder: string, files: Files): string[] {
  const file = request.startsWith('.')
    ? path.posix.join(folder, request)
    : files.inPackage(request);
  return file && files.isFile(file) ? [files.locate(file)] : [];
}
