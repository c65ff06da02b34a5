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
 * Removes links that another has taken the place of. Their fonts stay, since a browser would load
 * the new file's afresh, and the text would reflow meanwhile.
 */
export function removeLinks(links: Element[]): void {
  const { fonts } = document;
  const loaded = Array.from(fonts).filter((font) => font.status === 'loaded');
  links.forEach((link) => link.remove());
  loaded.forEach((font) => fonts.has(font) || fonts.add(font));
}

/** A busy page may put the work off for two seconds. */
export function whenIdle(work: () => unknown): void {
  if (typeof requestIdleCallback === 'function') requestIdleCallback(work, { timeout: 2000 });
  else setTimeout(work);
}
