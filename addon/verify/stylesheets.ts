const routeTable = (): HTMLTemplateElement | null => document.querySelector('template#stylegraph');

/** The URLs of the page's stylesheets. If it has a route table, the whole comes first. */
export function linkedStylesheets(): string[] {
  const whole = routeTable()?.content.lastElementChild ?? [];
  return [whole, ...document.querySelectorAll('link[rel=stylesheet][href]')]
    .flat()
    .map((link) => new URL(link.getAttribute('href')!, document.baseURI).href);
}

/** Adds a link to the whole after the page's subset, unless the page would go without. Says if it did. */
export async function linkWhole(isAskedFor: boolean): Promise<boolean> {
  const table = routeTable();
  if (!table || ('onDemand' in table.dataset && !isAskedFor)) return false;

  const link = document.importNode(table.content.lastElementChild!) as HTMLLinkElement;
  link.href += '?verify';
  link.dataset.whole = '';
  return new Promise((resolve) => {
    link.onload = link.onerror = () => resolve(true);
    table.parentNode!.append(link);
  });
}

export function unlinkWhole(): void {
  document.querySelector('link[data-whole]')?.remove();
}
