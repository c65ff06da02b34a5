import type { Page, Request, Route } from 'playwright-core';
import type { Subsets } from '../../../addon/verify/in-page';
import { inPage } from './in-page';

/**
 * The files that take the place of a page's subset once it is idle. Here they come only when asked
 * for or waited for, so that the page can be seen with and without them.
 */
export class Whole {
  #isAskedFor = false;

  private constructor(private readonly page: Page) {}

  /** `onHold` hears of each request that is held back. If no app starts, no transition can need one. */
  static async holdBack(
    page: Page,
    startsApp: boolean,
    onHold: (request: Request) => void,
  ): Promise<Whole> {
    const whole = new Whole(page);
    const hold = async (route: Route): Promise<void> => {
      const subsets = await whole.#replacedBy(route.request());
      if (subsets && (subsets.isIdle || !startsApp)) {
        whole.#isAskedFor = true;
        onHold(route.request());
        if (!startsApp) return;
        await inPage(page, 'whenIdleEnds', 'stylegraph');
      }
      await route.fallback();
    };
    // A page that is closed first never gets it.
    await page.route('**', (route) => void hold(route).catch(() => {}));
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

  /** The page's subsets, if a request of its own is for a file that takes their place. */
  async #replacedBy(request: Request): Promise<Subsets | undefined> {
    const url = request.url();
    if (request.resourceType() !== 'stylesheet' || url.endsWith('?verify')) return undefined;
    const subsets = await inPage(this.page, 'readSubsets').catch(() => undefined);
    return subsets?.whole.includes(url.replace(/\?.*/, '')) ? subsets : undefined;
  }
}
