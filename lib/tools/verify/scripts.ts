import type { Page, Request, Route } from 'playwright-core';
import type { FirstMiss } from '../../../addon/verify/in-page';
import { unique } from '../../shared/collections';
import { IN_PAGE, inPage } from './in-page';

/** The modules that a page asked for before they had come. */
export interface Misses {
  /** The first miss, which has the page load all the others, and then those that have run since. */
  modules: string[];
  /** Where the page was, or was going, at the first. */
  route?: string;
}

/** The scripts of a page that starts with only some of the app's modules. */
export class Scripts {
  #first?: FirstMiss;

  private constructor(private readonly page: Page) {}

  /** Holds the rest back while the page fetches it only because it is idle. `onHold` hears of that. */
  static async holdBack(page: Page, onHold: (request: Request) => void): Promise<Scripts> {
    const scripts = new Scripts(page);
    await page.exposeFunction('stylegraphOnMiss', (miss: FirstMiss) => {
      scripts.#first ??= miss;
    });
    await page.addInitScript(`${IN_PAGE}.watchMisses()`);
    const hold = async (route: Route): Promise<void> => {
      const request = route.request();
      // After a miss the page reads it with a synchronous request, and can't answer until that ends.
      const isScript = request.resourceType() === 'script';
      const rest = isScript ? await inPage(page, 'readRest').catch(() => undefined) : undefined;
      if (rest?.isIdle && rest.file === request.url().replace(/\?.*/, '')) {
        onHold(request);
        await inPage(page, 'whenIdleEnds', 'stylegraph-scripts');
      }
      await route.fallback();
    };
    // A page that is closed first never gets it.
    await page.route(/\/stylegraph-rest-[^/]*$/, (route) => void hold(route).catch(() => {}));
    return scripts;
  }

  get hasMissed(): boolean {
    return !!this.#first;
  }

  /** Nothing, if the scripts are not split. */
  async misses(): Promise<Misses | undefined> {
    if (!this.#first) return (await inPage(this.page, 'readRest')) && { modules: [] };
    const { id, stubs, route } = this.#first;
    return { modules: unique([id, ...(await inPage(this.page, 'evaluatedAmong', stubs))]), route };
  }
}
