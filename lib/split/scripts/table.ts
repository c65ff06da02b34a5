// Writes the route table for scripts into a finished page.
//
//     <template id="stylegraph-scripts" data-urls data-routes>    a script for each subset, and the rest
//     <script data-scripts>                                       adds the one for the page's URL
//     <script src="stylegraph-main.js" data-whole="app.js">       in the place of the app's script

import MagicString from 'magic-string';
import { addedBeside, readerTag, tagFor, type AddedFile } from '../page/added-files';
import type { Asset, PageLinks } from '../page/links';
import { asData, rowsAsData, type TableReader } from '../route-links';
import type { Routes } from '../route-table';

const ID = 'stylegraph-scripts';

export const SCRIPT_READER: TableReader = { module: 'ember/first-script', table: `self['${ID}']` };

interface PageScripts {
  /** The path of the app's own script. */
  whole: string;
  main: AddedFile;
  /** The subsets, and then the rest. They count from 1, since 0 is the main script alone. */
  others: readonly AddedFile[];
  routes: Routes;
  rootURL: string;
  /** The script that reads the table, where it may not stand in the page. */
  reader?: AddedFile;
}

/** The page with the table, and all that this adds to it. */
export function withScriptTable(
  page: PageLinks,
  table: PageScripts,
): { html: string; added: string } {
  const { whole, main, others, routes, rootURL, reader } = table;
  const html = new MagicString(page.html);
  const own = [...page.scripts, ...page.preloads].filter(({ file }) => file === whole);
  for (const asset of own) html.update(asset.tag.start, asset.tag.end, inPlaceOf(asset, main));

  // A page whose scripts may not be inline most likely forbids `eval` too.
  const data = `data-root="${rootURL}" data-urls="${asData(routes.urls)}" data-routes="${rowsAsData(routes)}"${reader ? ' data-strict' : ''}`;
  const scripts = others.map(({ attributes }) => `<script ${attributes}></script>`).join('');
  const read = readerTag(page, routes, SCRIPT_READER, reader)('data-scripts');
  const added = `<template id="${ID}" ${data}><script></script>${scripts}</template>${read}`;
  // A script waits for the stylesheets before it.
  html.appendLeft(Math.min(page.top || Infinity, page.scripts[0]!.tag.start), added);
  return { html: html.toString(), added };
}

function inPlaceOf(asset: Asset, { file, text }: AddedFile): string {
  const stem = file.replace(/^.*\/|\.js$/g, '');
  const src = asset.attributes.get('src');
  return tagFor(addedBeside(asset, text, stem), asset, ...(src ? [`data-whole="${src}"`] : []));
}

/** A page as it was before its script was split, but for the integrity hash of that script. */
export function withoutScriptTable(html: string): string {
  return html
    .replace(new RegExp(`<template id="${ID}".*?</template><script.*?</script>`, 's'), '')
    .replace(/<script src="[^"]*"([^>]*) data-whole=("[^"]*")>/g, '<script src=$2$1>');
}
