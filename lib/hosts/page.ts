import type { Program, Styling } from '../compile/program';
import { tagsIn, type PageTag } from '../parse/page';
import { browserCode } from '../shared/browser-code';
import { wordSet } from '../shared/collections';
import { isRule, type Item } from '../shared/css/items';
import { routeTableOf } from '../split/route-table';

export const SERVER_SCRIPT = 'assets/stylegraph-fastboot.js';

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
  const all = tagsIn(page);
  const at = all.findIndex(({ name, isClosing }) => name === 'body' && !isClosing);
  // A page may leave the tag out. Writing it does no harm, even if the body has begun by then.
  if (at < 0) return `${page}<body>${tags}`;
  const offset = offsetInBody(all.slice(at + 1), all[at]!.end) ?? page.length;
  return page.slice(0, offset) + tags + page.slice(offset);
}

/** Just after the body's last child that holds a stylesheet. Not inside it, since a script may remove it. */
function offsetInBody(tags: readonly PageTag[], first: number): number | undefined {
  const open: string[] = [];
  let [offset, hasCss] = [first, false];
  for (const { name, isClosing, text, start, end } of tags) {
    if (isClosing && name === 'body') return hasCss ? start : offset;
    hasCss ||= name === 'style' || (name === 'link' && /stylesheet/i.test(text));
    if (isClosing && open.includes(name)) open.length = open.lastIndexOf(name);
    else if (!isClosing && !VOID_ELEMENTS.has(name) && !text.endsWith('/>')) open.push(name);
    if (hasCss && open.length === 0) [offset, hasCss] = [end, false];
  }
  return hasCss ? undefined : offset;
}

/** Wraps our tags, so that `body > :nth-child(2)` is the same element however many links there are. */
export function asOneElement(tags: string): string {
  return `<stylegraph-links hidden>${tags}</stylegraph-links>`;
}

/**
 * Nothing, if neither CSS nor scripts are split. Each flag is written in as `true` or `false`, so that any
 * minifier drops what the app has no use for.
 */
export function loaderCode(
  program: Program,
  styling: Styling,
  hasFastBoot = false,
): string | undefined {
  const table = routeTableOf(program, styling);
  const { splitsPage = false, splitsScripts = false } = styling;
  const splitsCss = !!table || splitsPage;
  if (!splitsCss && !splitsScripts) return undefined;
  const flags: Record<string, boolean> = {
    SPLITS_CSS: splitsCss,
    SPLITS_PAGE: splitsPage,
    SPLITS_SCRIPTS: splitsScripts,
    HAS_FASTBOOT: hasFastBoot && !!table,
    HAS_FONTS: styling.whole.parts.flat().some(mayDefineFont),
    HAS_IMPORTS: splitsCss && program.graph.edges.deferred.size > 0,
    LOADS_WHOLE: program.app.project.options.loadRest !== false,
  };
  const unused = new Set(splitsScripts ? [] : ['ember/scripts', 'ember/misses']);
  const code = browserCode('ember/loader', unused).replace(
    /\b[A-Z_]+\b/g,
    (name) => `${flags[name] ?? name}`,
  );
  return table ? `const stylegraphRoutes = ${JSON.stringify(table.rows)};\n${code}` : code;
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
