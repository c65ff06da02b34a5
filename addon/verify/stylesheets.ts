// A page may start with subsets of its CSS. The whole is then either the route table's last link, or
// the app's own links, which wait in their places with `rel="stylegraph"`.

import type { Subsets } from './in-page';

const routeTable = (): HTMLTemplateElement | null => document.querySelector('template#stylegraph');
const links = (selector: string): HTMLLinkElement[] => [
  ...document.querySelectorAll<HTMLLinkElement>(`link${selector}`),
];

/** Without the query, which a retry changes. An element in a template doesn't resolve its own URL. */
export function fileOf(element: Element): string {
  const url = element.getAttribute('href') ?? element.getAttribute('src')!;
  return new URL(url, document.baseURI).href.replace(/[?#].*/, '');
}

function wholeLinks(): Element[] {
  const table = routeTable();
  if (!table) return [];
  return 'subsets' in table.dataset
    ? links('[data-whole]:not([data-verify], [disabled])')
    : [...table.content.children].slice(-1);
}

export function subsetLinks(): HTMLLinkElement[] {
  const table = routeTable();
  if (!table) return [];
  const ours =
    'subsets' in table.dataset ? '[data-subset]' : 'stylegraph-links > *, [data-stylegraph]';
  const whole = wholeLinks().map(fileOf);
  return links(`[rel=stylesheet]:is(${ours})`).filter((link) => !whole.includes(fileOf(link)));
}

export function readSubsets(): Subsets | undefined {
  if (subsetLinks().length === 0) return undefined;
  const { dataset } = routeTable()!;
  return {
    whole: wholeLinks().map(fileOf),
    isIdle: 'idle' in dataset,
    isOnDemand: 'onDemand' in dataset,
  };
}

/** Resolves once a transition needs the table's last file, which the page had asked for when it was idle. */
export function whenIdleEnds(tableId: string): Promise<void> {
  const table = document.getElementById(tableId)!;
  return new Promise((resolve) => {
    const check = (): unknown => !('idle' in table.dataset) && resolve();
    new MutationObserver(check).observe(table, { attributes: true });
    check();
  });
}

/** The page's stylesheets, with the whole first. Subsets that may have global rules are left out. */
export function linkedStylesheets(): string[] {
  return [...wholeLinks(), ...links('[rel=stylesheet][href]:not([data-subset])')].map(fileOf);
}

/** Puts the whole in the place of the subsets, in a way that `unlinkWhole` can undo. */
export async function linkWhole(): Promise<void> {
  const load = (inert: Element): Promise<unknown> => {
    const link = document.importNode(inert) as HTMLLinkElement;
    link.rel = 'stylesheet';
    // The page's own request for it is held back, and one for the same URL would join that.
    link.href = link.href.replace(/#.*|$/, '?verify');
    link.media = window.stylegraphWatch!.firstMedia.get(inert) ?? link.media;
    link.dataset.verify = '';
    (inert.isConnected ? inert : routeTable()!).after(link);
    return new Promise((resolve) => (link.onload = link.onerror = resolve));
  };
  await Promise.all(wholeLinks().map(load));
  await setSubsetMedia(() => 'not all');
}

export async function unlinkWhole(): Promise<void> {
  const copies = links('[data-verify]');
  for (const link of copies) link.remove();
  if (copies.length > 0) await setSubsetMedia(({ media }) => media);
}

async function setSubsetMedia(mediaOf: (link: HTMLLinkElement) => string): Promise<void> {
  for (const link of subsetLinks()) if (link.sheet) link.sheet.media.mediaText = mediaOf(link);
  // The next layout loads the fonts again, and a length such as `60ch` depends on them.
  document.documentElement.getBoundingClientRect();
  await Promise.allSettled([...document.fonts].filter(isLoading).map(({ loaded }) => loaded));
}

const isLoading = ({ status }: FontFace): boolean => status === 'loading';

/** A script may not read a stylesheet from another origin, so `texts` has those, by URL. */
export function rulesOf(sheet: CSSStyleSheet, texts: Record<string, string>): CSSRuleList {
  try {
    return sheet.cssRules;
  } catch {
    const copy = new CSSStyleSheet();
    copy.replaceSync(texts[sheet.href!] ?? '');
    return copy.cssRules;
  }
}
