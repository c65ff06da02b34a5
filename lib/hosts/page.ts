import type { Program } from '../compile/program';
import { browserCode } from '../shared/browser-code';
import { wordSet } from '../shared/collections';
import { isRule, type Item } from '../shared/css/items';
import type { RouteTable } from '../split/route-table';

export const SERVER_SCRIPT = 'assets/stylegraph-fastboot.js';

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'>])*`;
const VOID_ELEMENTS = wordSet('area base br col embed hr img input link meta source track wbr');

/** It has no `integrity` attribute, since ember-cli-sri passes over a link that has one. */
export function linkTag(href: string, ...flags: string[]): string {
  return `<link ${['rel="stylesheet"', `href="${href}"`, ...flags].join(' ')}>`;
}

/**
 * Puts our tags after all of a page's global CSS: at the start of the body, or after the last
 * stylesheet in it. The head won't do, since bundlers add CSS to its end at any time.
 *
 *     <body><style></style><p>   →   <body><style></style>TAGS<p>
 */
export function afterGlobalCss(page: string, tags: string): string {
  const markup = blankedOut(page);
  const body = new RegExp(`<body\\b${ATTRIBUTES}>`, 'i').exec(markup);
  // A page may leave the tag out. Writing it does no harm, even if the body has begun by then.
  if (!body) return `${page}<body>${tags}`;
  const at = offsetInBody(markup, body.index + body[0].length);
  return page.slice(0, at) + tags + page.slice(at);
}

/** Just after the body's last child that holds a stylesheet. Not inside it, since a script may remove it. */
function offsetInBody(markup: string, start: number): number {
  const open: string[] = [];
  let [offset, hasCss] = [start, false];
  const tags = new RegExp(`<(/?)([a-z][^\\s/>]*)${ATTRIBUTES}>`, 'gi');
  for (const { 0: tag, 1: slash, 2: written, index } of markup.slice(start).matchAll(tags)) {
    const name = written!.toLowerCase();
    if (slash && name === 'body') return hasCss ? start + index : offset;
    hasCss ||= name === 'style' || (name === 'link' && /stylesheet/i.test(tag));
    if (slash && open.includes(name)) open.length = open.lastIndexOf(name);
    else if (!slash && !VOID_ELEMENTS.has(name) && !tag.endsWith('/>')) open.push(name);
    if (hasCss && open.length === 0) [offset, hasCss] = [start + index + tag.length, false];
  }
  return hasCss ? markup.length : offset;
}

/** Turns comments, and what is inside `<script>` and the like, into as many spaces. */
function blankedOut(page: string): string {
  const blank = ({ length }: string): string => ' '.repeat(length);
  const pattern = `<!--.*?-->|(<(script|style|noscript|template|textarea|title)\\b${ATTRIBUTES}>)(.*?)(?=</\\2)`;
  return page.replace(
    new RegExp(pattern, 'gis'),
    (all, tag = '') => tag + blank(all.slice(tag.length)),
  );
}

/** Wraps our tags, so that `body > :nth-child(2)` is the same element however many links there are. */
export function asOneElement(tags: string): string {
  return `<stylegraph-links hidden>${tags}</stylegraph-links>`;
}

/** Each flag is written in as `true` or `false`, so that any minifier drops what the app has no use for. */
export function loaderCode({ graph }: Program, table: RouteTable, hasFastBoot = false): string {
  const flags: Record<string, boolean> = {
    HAS_FASTBOOT: hasFastBoot,
    HAS_FONTS: table.cssFiles.at(-1)!.parts.flat().some(mayDefineFont),
    HAS_IMPORTS: graph.edges.deferred.size > 0,
    LOADS_WHOLE: table.loadsWhole,
  };
  const code = browserCode('ember/loader').replace(
    /\b[A-Z_]+\b/g,
    (name) => `${flags[name] ?? name}`,
  );
  return `const stylegraphRoutes = ${JSON.stringify(table.rows)};\n${code}`;
}

function mayDefineFont(item: Item): boolean {
  return !isRule(item) && /^(font-face|import)$/i.test(item.name);
}

/** `a();` → `import './loader';a();`, so that every line keeps its number. */
export function importing(request: string, script: string): string {
  return `import '${request}';${script.replace(/^\ufeff/, '')}`;
}

/** The script that FastBoot runs before the app. It defines what the loader calls to link one of these files. */
export function serverScript(hrefs: readonly string[]): string {
  return `globalThis.stylegraphOnServer = (${browserCode('ember/fastboot')})(${JSON.stringify(hrefs)});\n`;
}
