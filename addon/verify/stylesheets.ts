const routeTable = (): HTMLTemplateElement | null => document.querySelector('template#stylegraph');

/** The URLs of the page's stylesheets, and of those in the route table that it hasn't loaded yet. */
export function linkedStylesheets(): string[] {
  return [document, routeTable()?.content]
    .flatMap((root) => [...(root?.querySelectorAll('link[rel=stylesheet][href]') ?? [])])
    .map((link) => new URL(link.getAttribute('href')!, document.baseURI).href);
}

/** Adds the link to the rest of the scoped CSS, unless the page would go without. Says if it did. */
export async function linkRest(isAskedFor: boolean): Promise<boolean> {
  const table = routeTable();
  const inert = table?.content.querySelector('link[href*="stylegraph.rest"]');
  if (!table || !inert || ('onDemand' in table.dataset && !isAskedFor)) return false;

  const link = document.importNode(inert) as HTMLLinkElement;
  link.href += '?verify';
  link.dataset.rest = '';
  return new Promise((resolve) => {
    link.onload = link.onerror = () => resolve(true);
    table.before(link);
  });
}

export function unlinkRest(): void {
  document.querySelector('link[data-rest]')?.remove();
}
