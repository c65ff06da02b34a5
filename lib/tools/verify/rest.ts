import type { Page } from 'playwright-core';

const REST = /\/stylegraph\.rest[^/]*\.css(\?retry=\d+)?$/;

/**
 * The file with the rest of the scoped CSS, which a page fetches once it is idle. Here it comes only
 * when asked for, so that the page can be seen with and without it.
 */
export class Rest {
  #isAskedFor = false;

  private constructor(private readonly page: Page) {}

  static async holdBack(page: Page): Promise<Rest> {
    const rest = new Rest(page);
    await page.route(REST, () => void (rest.#isAskedFor = true));
    return rest;
  }

  static isAt(url: string): boolean {
    return REST.test(url);
  }

  /** Says whether the page has such a file, and would get it by itself. */
  add(): Promise<boolean> {
    return this.page.evaluate(linkRest, this.#isAskedFor);
  }

  async remove(): Promise<void> {
    await this.page.evaluate(() => document.querySelector('link[data-rest]')?.remove());
  }
}

/** Runs in the page. */
async function linkRest(isAskedFor: boolean): Promise<boolean> {
  const table = document.querySelector<HTMLTemplateElement>('template#stylegraph');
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
