import type { RouteTable, Row } from './route-table';

export const SERVER_SCRIPT = 'assets/stylegraph-fastboot.js';

/** The script that FastBoot runs beside the app, through which the loader links a route's CSS. */
export function serverScript({ stylesheets, rows }: RouteTable, rootURL: string): string {
  const hrefs = stylesheets.map(({ name }) => `${rootURL}assets/${name}`);
  return `globalThis.stylegraphOnServer = (${linkerFor})(${JSON.stringify(rows)}, ${JSON.stringify(hrefs)});\n`;
}

/** FastBoot puts its own head before the global CSS, so the links go at the start of the body. */
function linkerFor(rows: Row[], hrefs: string[]): (page: Document, key: string) => void {
  const linked = new WeakMap<Document, Element[]>();
  return (page, key) => {
    const links = linked.get(page) ?? [];
    linked.set(page, links);
    for (const index of rows.find((row) => row[0] === key)?.[1] ?? []) {
      if (links[index]) continue;
      const link = page.createElement('link');
      link.setAttribute('rel', 'stylesheet');
      link.setAttribute('href', hrefs[index]!);
      link.setAttribute('data-stylegraph', String(index));
      const last = links.findLast(Boolean);
      page.body.insertBefore(
        link,
        links.slice(index).find(Boolean) ?? (last ? last.nextSibling : page.body.firstChild),
      );
      links[index] = link;
    }
  };
}
