import { findLinks } from '../links/find-links';
import { linkBefore, loadLink } from '../links/load-link';

/** Each module with an `import()` has its own copy of this code, so the state is kept on the link. */
type LazyLink = HTMLLinkElement & { loaded?: Promise<unknown> };

/** Resolves to `module` once the `needed` stylesheets are there. `urls` has all, in cascade order. */
export function withCss(urls: string[], needed: number[], module: unknown): Promise<unknown> {
  const load = (index: number): unknown => {
    const links = urls.map(
      (url): LazyLink | undefined => findLinks(new URL(url, document.baseURI).pathname)[0],
    );
    if (links[index]) return links[index].loaded;

    const link: LazyLink = document.createElement('link');
    const previous = linkBefore(links, index) as LazyLink | undefined;
    Object.assign(link, { rel: 'stylesheet', href: urls[index] });
    if (previous) Object.assign(link, { crossOrigin: previous.crossOrigin, nonce: previous.nonce });
    return (link.loaded = loadLink(link, links, index));
  };
  const loads = typeof document === 'undefined' ? [] : needed.map(load);
  return Promise.all([module, ...loads]).then((results) => results[0]);
}
