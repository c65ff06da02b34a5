/** The page's links to the stylesheet whose URL, without its query and fragment, ends like this. */
export function findLinks(ending: string): HTMLLinkElement[] {
  const all = Array.from(document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]'));
  return all.filter(({ href }) => href.split(/[?#]/)[0]!.endsWith(ending));
}
