import type { RouteTable, Row } from './route-table';

export const SERVER_SCRIPT = 'assets/stylegraph-fastboot.js';

/** The script that FastBoot runs beside the app, through which the loader links a route's CSS. */
export function serverScript(
  { stylesheets, rows }: Pick<RouteTable, 'stylesheets' | 'rows'>,
  urlOf: (name: string) => string,
): string {
  const hrefs = stylesheets.map(({ name }) => urlOf(name));
  return `globalThis.stylegraphOnServer = (${linkerFor})(${JSON.stringify(rows)}, ${JSON.stringify(hrefs)});\n`;
}

/**
 * FastBoot puts its own head before the global CSS, so the links go at the start of what it renders.
 * No Babel compiles this, and the minifier of an old app knows no arrows, `?.` or `??`.
 */
function linkerFor(rows: Row[], hrefs: string[]): (page: Document, key: string) => void {
  const linked = new WeakMap<Document, Element[]>();

  function link(page: Document, index: number): void {
    const links = linked.get(page) || [];
    if (links[index]) return;
    const element = page.createElement('link');
    element.setAttribute('rel', 'stylesheet');
    element.setAttribute('href', hrefs[index]!);
    element.setAttribute('data-stylegraph', String(index));
    const previous = links.slice(0, index).findLast(Boolean);
    page.body.insertBefore(element, previous ? previous.nextSibling : page.body.firstChild);
    links[index] = element;
    linked.set(page, links);
  }

  return function (page, key) {
    rows.forEach(function (row) {
      if (row[0] === key) row[1].forEach(link.bind(null, page));
    });
  };
}
