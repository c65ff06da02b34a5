import type { RouteTable, Row } from './route-table';

export const EARLY_SCRIPT = 'assets/stylegraph-early.js';

export interface LinkOptions {
  /** What the page writes for the app's root, such as `{{rootURL}}`. */
  root: string;
  /** The tag for a file of the table. */
  linkTo(name: string): string;
  /** Whether a script may stand in the page. If not, it is `EARLY_SCRIPT`. */
  isInline: boolean;
}

/**
 * The route table, for the page. Its links are real ones, held inert by a `<template>`, so
 * that whatever adds fingerprints, a CDN or integrity to the page adds them here too.
 */
export function routeLinks(
  { stylesheets, rows, loadsRest }: RouteTable,
  { root, linkTo, isInline }: LinkOptions,
): string {
  const routes = JSON.stringify(rows).replace(
    /[&'<>{}$]/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
  const links = stylesheets.map(({ name }) => `\n${linkTo(name)}`).join('');
  const script = isInline
    ? `<script>${earlyScript()}</script>`
    : `<script async src="${root}${EARLY_SCRIPT}"></script>`;
  return `\n<template id="stylegraph"${loadsRest ? '' : ' data-on-demand'} data-root="${root}" data-routes='${routes}'>${links}\n</template>\n${script}`;
}

/** Asks for the CSS of the URL being visited, without waiting for the app's JavaScript. */
export function earlyScript(): string {
  return `(${preloadCurrentRoute.toString().replace(/\s+/g, ' ')})()`;
}

/** Whether a page has a policy of its own that an inline script would break. */
export function forbidsInlineScripts(html: string): boolean {
  return /<meta[^>]+content-security-policy/i.test(html);
}

/** No Babel compiles this, and the minifier of an old app knows no arrows or template strings. */
function preloadCurrentRoute(): void {
  const table = document.getElementById('stylegraph') as HTMLTemplateElement;
  const path = /^#\//.test(location.hash)
    ? location.hash.slice(2).split('?')[0]!
    : location.pathname.slice(table.dataset.root!.length || 1);
  const rows: Row[] = JSON.parse(table.dataset.routes!);
  const row = rows.find(function (one) {
    return one.length > 3 && new RegExp('^(' + one[3] + ')/?$').test(path);
  });
  (row ? row[1] : []).forEach(function (index) {
    const link = document.importNode(table.content.children[index]!);
    table.after(Object.assign(link, { rel: 'preload', as: 'style' }));
  });
}
