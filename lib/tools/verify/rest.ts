import type { Page } from 'playwright-core';
import { inPage } from './in-page';

const REST = /\/stylegraph\.rest[^/]*\.css(\?retry=\d+)?$/;

/**
 * The file with the rest of the scoped CSS, which a page fetches once it is idle. Here it comes only
 * when asked for or waited for, so that the page can be seen with and without it.
 */
export class Rest {
  #isAskedFor = false;

  private constructor(private readonly page: Page) {}

  static async holdBack(page: Page): Promise<Rest> {
    const rest = new Rest(page);
        await page.route(REST, (route) => {
      rest.#isAskedFor = true;
      // A page that is closed first never gets it.
      page
        .waitForSelector('#stylegraph[data-waits]', { state: 'attached', timeout: 0 })
        .then(() => route.fallback())
        .catch(() => {});
    });
    return rest;
  }

  static isAt(url: string): boolean {
    return REST.test(url);
  }

  /** Links the file, if the page has one and would fetch it by itself. Says whether it did. */
  add(): Promise<boolean> {
    return inPage(this.page, 'linkRest', this.#isAskedFor);
  }

  remove(): Promise<void> {
    return inPage(this.page, 'unlinkRest');
  }
}
