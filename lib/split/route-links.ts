import { browserCode } from '../shared/browser-code';
import type { RouteTable } from './route-table';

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
 * The route table as HTML. It has real `<link>` tags, so tools that add fingerprints, a CDN or
 * integrity hashes to the page add them here too. Inside a `<template>`, they fetch nothing.
 *
 *     <template id="stylegraph" data-root="/" data-urls="about 0">
 *     <link rel="stylesheet" href="/assets/stylegraph-about.css">
 *     <link rel="stylesheet" href="/assets/stylegraph.css">
 *     </template>
 */
export function routeLinks(table: RouteTable, { root, linkTo, isInline }: LinkOptions): string {
  const { cssFiles, urls, loadsWhole } = table;
  const rows = urls.map((row) => row.join(' '));
  const data = rows.join().replace(/[&"'<>{}$]/g, (character) => `&#${character.charCodeAt(0)};`);
  const links = cssFiles.map(({ name }) => linkTo(name)).join('');
  const script = isInline
    ? `<script>${inlineScript(table)}</script>`
    : `<script src="${root}${EARLY_SCRIPT}"></script>`;
  return `<template id="stylegraph"${loadsWhole ? '' : ' data-on-demand'} data-root="${root}" data-urls="${data}">${links}</template>${script}`;
}

/** The contents of `EARLY_SCRIPT`. It may be run without the table, or under Trusted Types. */
export function earlyScript(table: Pick<RouteTable, 'mayUseHash'>): string {
  return `try{${inlineScript(table)}}catch(e){}`;
}

/** Links the CSS of the URL being visited, without waiting for the app's JavaScript. */
function inlineScript({ mayUseHash }: Pick<RouteTable, 'mayUseHash'>): string {
  const code = browserCode('ember/first-link')
    .replace(/(?<=^function) \w+/, '')
    .replace(/\s+/g, ' ')
    .replace(/'.*?'|(?<=\w) (?=\w)|( |[,;](?= ?[)}]))/g, (kept, spare) => (spare ? '' : kept));

  const inHash = `/^#\\//.test(location.hash)?stylegraph.dataset.root+location.hash.slice(2).split('?')[0]:`;
  return `(${code})(${mayUseHash ? inHash : ''}location.pathname)`;
}

/** Whether a page has a policy of its own that an inline script would break. */
export function forbidsInlineScripts(html: string): boolean {
  return /<meta[^>]+content-security-policy/i.test(html);
}
