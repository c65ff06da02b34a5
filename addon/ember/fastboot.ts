import type { Row } from './route-table';

/**
 * Gives the function that adds a route's links to a page that FastBoot renders. They go at the start
 * of the body, since FastBoot puts what is in the head before the global CSS.
 * No Babel compiles this, and the minifier of an old app knows no arrows, `?.` or `??`.
 */
export function linkerFor(rows: Row[], hrefs: string[]): (page: Document, key: string) => void {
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
