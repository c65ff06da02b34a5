import type { Page, Request } from 'playwright-core';
import type { InPage } from '../../../addon/verify/in-page';
import { browserExport } from '../../shared/browser-code';

/** The URL of the whole, or of a subset. */
export const SCOPED_FILE = /\/stylegraph[^/]*\.css(\?|$)/;

/** An expression for the functions of addon/verify/. */
export const IN_PAGE = browserExport('verify/main', 'inPage');

/** Calls one of those functions in a page. */
export function inPage<Name extends keyof InPage>(
  page: Page,
  name: Name,
  ...given: Parameters<InPage[Name]>
): Promise<Awaited<ReturnType<InPage[Name]>>> {
  return page.evaluate(`${IN_PAGE}.${name}(...${JSON.stringify(given)})`);
}

/**
 * The file with all of the scoped CSS, which a page fetches once it is idle. Here it comes only when
 * asked for or waited for, so that the page can be seen with and without it.
 */
export class Whole {
  #isAskedFor = false;

  private constructor(private readonly page: Page) {}

  /** `onHold` hears of each request that is held back. */
  static async holdBack(page: Page, onHold: (request: Request) => void): Promise<Whole> {
    const whole = new Whole(page);
    const idle = page.locator('#stylegraph[data-idle]');
    await page.route(SCOPED_FILE, (route) => {
      const hold = async (): Promise<void> => {
        if (!route.request().url().endsWith('?verify') && (await idle.count())) {
          whole.#isAskedFor = true;
          onHold(route.request());
          await idle.waitFor({ state: 'detached', timeout: 0 });
        }
        await route.fallback();
      };
      // A page that is closed first never gets it.
      hold().catch(() => {});
    });
    return whole;
  }

  /** Links the file, if the page has a subset and would fetch it by itself. Says whether it did. */
  add(): Promise<boolean> {
    return inPage(this.page, 'linkWhole', this.#isAskedFor);
  }

  remove(): Promise<void> {
    return inPage(this.page, 'unlinkWhole');
  }
}
