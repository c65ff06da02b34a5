/**
 * Gives the function that links one file from a page that FastBoot renders, in place of any before
 * it. -1 is the whole, which is the last. The link goes at the start of the body, since FastBoot puts
 * what is in the head before the global CSS. No Babel compiles this, and the minifier of an old app
 * knows no arrows, `?.` or `??`.
 */
export function linkerFor(hrefs: string[]): (page: Document, index: number) => void {
  const links = new WeakMap<Document, Element>();

  /** A page is rehydrated only if Glimmer's opening comment comes first, so that goes before the link. */
  function addFirst(body: HTMLElement, link: Element): void {
    const insertBefore = body.insertBefore.bind(body);
    insertBefore(link, body.firstChild);
    body.insertBefore = function (node, next) {
      const isOpening = node.nodeValue === '%+b:0%' && body.firstChild === link;
      return insertBefore(node, isOpening ? link : next);
    };
  }

  return function (page, index) {
    const link = links.get(page) || page.createElement('link');
    link.setAttribute('rel', 'stylesheet');
    link.setAttribute('href', hrefs.slice(index)[0]!);
    link.setAttribute('data-stylegraph', String(index));
    if (!links.has(page)) addFirst(page.body, link);
    links.set(page, link);
  };
}
