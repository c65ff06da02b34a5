// Where all of a page's CSS is split: the links that it has, and how others take their place.
// lib/split/page/table.ts writes what this reads.

import { forRetry, isEmpty, keepFonts } from '../links/load-link';
import { ATTEMPTS, BACKOFF_MS, TIMEOUT_MS, WHOLE, type Page } from './page';

function allOf<Found extends Element = HTMLLinkElement>(selector: string): Found[] {
  return Array.from(document.querySelectorAll<Found>(selector));
}

/**
 * A browser reports an error for a stylesheet if one of its `@import`s fails, and still applies it.
 * And a file may have no rules, as vendor.css often does.
 */
function whenThere(link: HTMLLinkElement, timeoutMs: number): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`The stylesheet ${link.href} could not be loaded.`));
    const timer = setTimeout(fail, timeoutMs);
    link.onload = link.onerror = (event) => {
      clearTimeout(timer);
      const hasCome = (event as Event).type === 'load' || 'imports' in link.dataset;
      return hasCome && ('empty' in link.dataset || !isEmpty(link)) ? resolve(link) : fail();
    };
  });
}

/**
 * Loads links, and then puts them all into effect in place of the page's subset. They arrive one by
 * one, and some of them alone would change which rules win.
 */
function switchTo(
  links: HTMLLinkElement[],
  timeoutMs: number,
  keepsFonts: boolean,
  isWanted: () => boolean,
): Promise<unknown> {
  const media = links.map((link) => link.media);
  const restore = (): void => links.forEach((link, i) => (link.media = media[i]!));
  const loads = links.map((link) => {
    Object.assign(link, { media: 'not all', fetchPriority: 'high', rel: 'stylesheet' });
    // The app may have switched it off, for another theme.
    return link.disabled || whenThere(link, timeoutMs);
  });
  return Promise.all(loads).then(
    () => {
      if (!isWanted()) return;
      const old = allOf('link[data-subset]').filter((link) => !links.includes(link));
      if (keepsFonts) old.forEach(keepFonts);
      restore();
      old.forEach((link) => link.remove());
    },
    (error) => {
      links.forEach((link) => (link.rel = 'stylegraph'));
      restore();
      throw error;
    },
  );
}

export function globalPageOf(table: HTMLTemplateElement): Page {
  const runs = allOf('script[data-subset][data-run]');
  const whole = allOf('link[data-whole]');
  const inTable = Array.from(table.content.children) as HTMLLinkElement[];
  const subsets = Array.from({ length: inTable.length / runs.length }, (_, i) =>
    inTable.slice(i * runs.length, (i + 1) * runs.length),
  );
  const keepsFonts = 'fonts' in table.dataset;
  let latest: HTMLLinkElement[] | undefined;
  let coming: Promise<unknown> | undefined;

  const loadSubset = (index: number): Promise<unknown> => {
    const links = (latest = subsets[index]!.map((link) => document.importNode(link)));
    const isWanted = (): boolean => links === latest;
    const loading = switchTo(links, TIMEOUT_MS, keepsFonts, isWanted);
    links.forEach((link, i) => runs[i]!.after(link));
    // Whoever waits for a file that is no longer wanted now waits for the one that is.
    return loading.then(
      () => (isWanted() ? (page.loaded = index) : coming),
      () => (isWanted() ? page.use(WHOLE) : coming),
    );
  };

  const loadWhole = (count: number): Promise<unknown> =>
    switchTo(whole, TIMEOUT_MS * count, keepsFonts, () => true).then(
      () => (page.loaded = WHOLE),
      (error) => {
        whole.forEach((link) => (link.href = forRetry(link.href)));
        if (count === ATTEMPTS) throw ((coming = undefined), error);
        const pause = new Promise((resolve) => setTimeout(resolve, BACKOFF_MS * count));
        return pause.then(() => loadWhole(count + 1));
      },
    );

  const page: Page = {
    use(index) {
      if (index === page.wanted && coming) return coming;
      page.wanted = index;
      latest = undefined;
      coming =
        index === page.loaded ? undefined : index === WHOLE ? loadWhole(1) : loadSubset(index);
      // If no transition waits for it, nothing else handles a failure.
      if (coming) coming.catch(() => {});
      return coming;
    },
  };

  const present = allOf('link[data-subset]').filter((link) => !isEmpty(link));
  const isPresent = (one: Element): boolean => present.some((link) => link.isEqualNode(one));
  const first = subsets.findIndex((links) => links.every(isPresent));
  // The script in the page turns to the whole if the app starts late.
  if (whole[0]!.rel === 'stylesheet') page.loaded = page.wanted = WHOLE;
  else if (first >= 0) page.loaded = page.wanted = first;
  // If the script or its subset has failed, only the whole will do.
  page.hasRendered = first < 0 || !!document.getElementById('fastboot-body-start');
  return page;
}
