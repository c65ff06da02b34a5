import { setTimeout as sleep } from 'node:timers/promises';
import type { Page, Request } from 'playwright-core';
import { inPage } from './in-page';

/**
 * The files that take the place of a page's subset once it is idle. Here they come only when asked
 * for or waited for, so that the page can be seen with and without them.
 */
export class Whole {
  #isAskedFor = false;

  private constructor(
    private readonly page: Page,
    private readonly startsApp: boolean,
  ) {}

  /** `onHold` hears of each request that is held back. */
  static async holdBack(
    page: Page,
    startsApp: boolean,
    onHold: (request: Request) => void,
  ): Promise<Whole> {
    const whole = new Whole(page, startsApp);
    await page.route('**', async (route) => {
      while (await whole.#canWait(route.request())) {
        whole.#isAskedFor = true;
        onHold(route.request());
        await sleep(100);
      }
      // The page may be closed by now.
      await route.fallback().catch(() => {});
    });
    return whole;
  }

  /** Whether the page has a subset, and would fetch the whole by itself. */
  async isDue(): Promise<boolean> {
    const subsets = await inPage(this.page, 'readSubsets');
    return !!subsets && (!subsets.isOnDemand || this.#isAskedFor);
  }

  /** Takes it out of the page, or puts it in if it is due. Says whether it has put it in. */
  async set(isWanted: boolean): Promise<boolean> {
    await inPage(this.page, 'unlinkWhole');
    const isLinked = isWanted && (await this.isDue());
    if (isLinked) await inPage(this.page, 'linkWhole');
    return isLinked;
  }

  /** Whether a request is for the whole, and no transition waits for it. */
  async #canWait(request: Request): Promise<boolean> {
    const url = request.url();
    if (request.resourceType() !== 'stylesheet' || url.endsWith('?verify')) return false;
    const subsets = await inPage(this.page, 'readSubsets').catch(() => undefined);
    return (
      !!subsets?.whole.includes(url.replace(/\?.*/, '')) && (subsets!.isIdle || !this.startsApp)
    );
  }
}
