/** The links of an app's stylesheets, in cascade order, with a gap for each that is not in the page. */
export type Links = (HTMLElement | undefined)[];

/** The nearest link before number `index`. */
export function linkBefore(links: Links, index: number): HTMLElement | undefined {
  return links.slice(0, index).filter(Boolean).pop();
}

/**
 * Adds `link` to the page as number `index` of `links`, so the cascade is the same whichever file is
 * asked for first. If it fails, takes longer than `timeoutMs`, or `isBroken`, it is taken out again.
 */
export function loadLink(
  link: HTMLLinkElement,
  links: Links,
  index: number,
  timeoutMs?: number,
  isBroken?: (link: HTMLLinkElement) => boolean,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const fail = (): void => {
      clearTimeout(timer);
      link.remove();
      links[index] = undefined;
      link.onerror = link.onload = null;
      reject(new Error(`The stylesheet ${link.href} could not be loaded.`));
    };
    const timer = timeoutMs && setTimeout(fail, timeoutMs);
    link.onerror = fail;
    link.onload = () => (isBroken && isBroken(link) ? fail() : resolve(clearTimeout(timer)));

    const previous = linkBefore(links, index);
    const first = links.find(Boolean);
    if (previous) previous.after(link);
    else if (first) first.before(link);
    else document.head.append(link);
    links[index] = link;
  });
}
