import { findLinks } from '../links/find-links';
import { keepFonts, whenIdle, whenLoaded } from '../links/load-link';

/** Each module with an `import()` has its own copy of this code, so the state is kept on the link. */
type LazyLink = HTMLLinkElement & { loaded?: Promise<unknown> };

/**
 * Resolves to `module` once the page has the whole, or a subset whose index is in `enough`. `urls` has
 * the subsets, and then the whole. Without `enough`, it fetches the whole once the page is idle.
 * `crossOrigin` is the bundler's, for a page whose own link has none.
 */
export function withCss(
  urls: string[],
  crossOrigin: string | null,
  enough?: number[],
  module?: unknown,
): Promise<unknown> {
  const load = (): unknown => {
    const links = urls.map((url): LazyLink[] => findLinks(new URL(url, document.baseURI).pathname));
    const whole = links.pop()![0];
    if (enough && enough.some((index) => links[index]![0])) return undefined;
    if (whole) return whole.loaded;

    const subsets = links.flat();
    const first = subsets[0];
    if (!first && !enough) return undefined;
    const link: LazyLink = document.createElement('link');
    Object.assign(link, { rel: 'stylesheet', crossOrigin, href: urls[links.length] });
    subsets.forEach(keepFonts);
    if (first)
      first.before(
        Object.assign(link, { crossOrigin: first.crossOrigin || crossOrigin, nonce: first.nonce }),
      );
    else document.head.append(link);
    return (link.loaded = whenLoaded(link).then(() => subsets.forEach((one) => one.remove())));
  };
  const isBrowser = typeof document !== 'undefined';
  if (isBrowser && !enough) whenIdle(() => Promise.resolve(load()).catch(() => {}));
  return Promise.all([module, isBrowser && enough && load()]).then((results) => results[0]);
}
