// The one file of scoped CSS that a page has, and how another takes its place.

import { isEmpty, keepFonts, whenLoaded } from '../links/load-link';

/** The build writes these in: see lib/hosts/page.ts. */
declare const HAS_FASTBOOT: boolean, HAS_FONTS: boolean;

/** Files are known by their index among the table's links. The whole is the last. */
export const WHOLE = -1;

export interface Page {
  /** The file that it has. */
  loaded?: number;
  /** The file that it has, or that is on its way. */
  wanted?: number;
  /** Whether it shows something that another subset may lack the rules of. */
  hasRendered?: boolean;
  /** Asks for a file in place of the one that it has. Gives a promise, unless that file is there. */
  use(index: number): Promise<unknown> | undefined;
}

export const ATTEMPTS = 3;
/** Both grow with each attempt, so that a slow connection gets through in the end. */
export const TIMEOUT_MS = 8000;
export const BACKOFF_MS = 300;

export function pageOf(table: HTMLTemplateElement): Page {
  const inert = Array.from(table.content.children);
  const linksInPage = (): HTMLLinkElement[] =>
    Array.from(
      document.querySelectorAll(
        HAS_FASTBOOT ? 'stylegraph-links>link,link[data-stylegraph]' : 'stylegraph-links>link',
      ),
    );
  let latest: HTMLLinkElement | undefined;
  let coming: Promise<unknown> | undefined;
  let failedAt: number;

  const attempt = (index: number, count: number): Promise<unknown> => {
    const link = (latest = document.importNode(inert.slice(index)[0]!) as HTMLLinkElement);
    // Under the same URL, the browser would only join the request that stalled.
    // `a.css?v=1#b` → `a.css?retry=2&v=1#b`
    if (failedAt)
      link.href = link.href.replace(/\?|(?=#)|$/, (mark) => '?retry=' + failedAt + (mark && '&'));
    if (HAS_FONTS) linksInPage().forEach(keepFonts);
    // Before the link that it replaces, which so wins every tie until it is gone.
    table.after(link);
    return whenLoaded(link, TIMEOUT_MS * count).then(
      () => {
        // Whoever waits for a file that is no longer wanted now waits for the one that is.
        if (link !== latest) return (link.remove(), coming);
        page.loaded = index;
        return linksInPage().forEach((other) => other === link || other.remove());
      },
      (error) => {
        if (link !== latest) return coming;
        if (index !== WHOLE) return page.use(WHOLE);
        failedAt = Date.now();
        if (count < ATTEMPTS) {
          const pause = new Promise((resolve) => setTimeout(resolve, BACKOFF_MS * count));
          return pause.then(() => attempt(index, count + 1));
        }
        coming = undefined;
        throw error;
      },
    );
  };

  const page: Page = {
    use(index) {
      if (index !== page.wanted || !coming) {
        page.wanted = index;
        latest = undefined;
        coming = index === page.loaded ? undefined : attempt(index, 1);
        // If no transition waits for it, nothing else handles a failure.
        if (coming) coming.catch(() => {});
      }
      return coming;
    },
  };

  // The script in the page has added a link, and one to the whole if the app starts late. FastBoot
  // has added one for the route that it rendered.
  const others = linksInPage();
  const fromServer = HAS_FASTBOOT && others.find((link) => link.dataset.stylegraph);
  const first = others.shift();
  const index = first && !isEmpty(first) ? inert.findIndex((one) => one.isEqualNode(first)) : -1;
  const isWhole = index === inert.length - 1;
  page.hasRendered = !!fromServer;
  if (index >= 0 && (isWhole || !fromServer || fromServer.href === first!.href)) {
    page.loaded = page.wanted = isWhole ? WHOLE : index;
    // Glimmer can't rehydrate around FastBoot's link, and the other would remove the first.
    others.forEach((link) => (HAS_FONTS && keepFonts(link), (link.onload = null), link.remove()));
  }
  return page;
}
