/** Resolves once a link that is in the page has loaded. If it fails or takes too long, it is taken out. */
export function whenLoaded(link: HTMLLinkElement, timeoutMs?: number): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const fail = (): void => {
      clearTimeout(timer);
      link.remove();
      reject(new Error(`The stylesheet ${link.href} could not be loaded.`));
    };
    const timer = timeoutMs && setTimeout(fail, timeoutMs);
    link.onerror = fail;
    link.onload = () => (isEmpty(link) ? fail() : resolve(clearTimeout(timer)));
  });
}

/** After a deploy, a server may answer with its index.html. Browsers call that an empty stylesheet. */
export function isEmpty(link: HTMLLinkElement): boolean {
  try {
    return !link.sheet || !link.sheet.cssRules[0];
  } catch {
    // It is from another origin. Browsers refuse HTML from there, so it is CSS.
    return false;
  }
}

/**
 * Makes the page's fonts outlast a link that is about to be replaced. When `@font-face` rules come or
 * go, Chromium loads every font afresh, and text reflows meanwhile. It keeps those that a script has
 * added, and a script may add a font only while its rule is out of effect.
 */
export function keepFonts({ sheet }: HTMLLinkElement): void {
  const { fonts } = document;
  if (!sheet || !fonts.size) return;
  const faces = Array.from(fonts);
  sheet.disabled = true;
  try {
    faces.forEach((face) => fonts.has(face) || fonts.add(face));
  } catch {
    // Another browser may refuse.
  }
  sheet.disabled = false;
}

/** Under the same URL, the browser would only join a request that has stalled. */
export function forRetry(address: string): string {
  const url = new URL(address);
  url.searchParams.set('retry', String(Date.now()));
  return url.href;
}

/** A busy page may put the work off for two seconds. */
export function whenIdle(work: () => unknown): void {
  if (typeof requestIdleCallback === 'function') requestIdleCallback(work, { timeout: 2000 });
  else setTimeout(work);
}
