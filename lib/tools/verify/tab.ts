import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page, Request, Route } from 'playwright-core';
import type { Box, PageCss } from '../../../addon/verify/in-page';
import { SetupError } from './browser';
import { IN_PAGE, inPage } from './in-page';
import { Inspector } from './inspector';
import type { OtherHosts } from './other-hosts';
import { outcomeOf, type Outcome } from './outcome';
import { Scripts } from './scripts';
import type { StorageState } from './storage-state';
import { Whole } from './whole';

const QUIET_MS = 250;
/** A page that is busy for longer than this is compared as it is by then. */
const SETTLE_LIMIT_MS = 20_000;
/** A request for data that is open for longer than this is taken for a long poll. */
const REQUEST_LIMIT_MS = 5000;
/** How long a blank page is given to show something. */
const BLANK_LIMIT_MS = 1500;
const HEIGHT = 900;

export const STATES = {
  'at rest': [],
  hovered: ['hover'],
  focused: ['focus', 'focus-visible', 'focus-within'],
} as const;

/** One way of looking at a page. */
export interface View {
  width: number;
  state: keyof typeof STATES;
}

/** A build of the app that is being served, and how the browser is to visit it. */
export interface ServedBuild {
  url: string;
  browser: Browser;
  otherHosts: OtherHosts;
  storageState?: StorageState;
}

/** One build, open in the browser. It shares no cookies or storage with any other tab. */
export class Tab {
  outcome!: Outcome;
  css!: PageCss;
  inspector!: Inspector;
  whole!: Whole;
  scripts!: Scripts;
  #state: View['state'] = 'at rest';
  #errors: string[] = [];
  #failedRequests: string[] = [];
  #leftFor?: string;
  #answeredAt = 0;
  /** When each open request began. */
  readonly #requests = new Map<Request, number>();
  readonly #downloads = new Map<string, Buffer | undefined>();

  private constructor(
    readonly build: ServedBuild,
    readonly page: Page,
    private readonly firstWidth: number,
    private readonly startsApp: boolean,
  ) {
    const end = (request: Request): void => {
      if (this.#requests.delete(request) && !isData(request)) this.#answeredAt = Date.now();
    };
    page.on('request', (request) => {
      if (!/eventsource|media|ping/.test(request.resourceType())) {
        this.#requests.set(request, Date.now());
      }
    });
    page.on('requestfinished', end).on('requestfailed', end);
    page.on('pageerror', ({ message }) => this.#errors.push(message.split('\n')[0]!));
    page.on('response', (response) => {
      const request = response.request();
      if (response.status() < 400 || /image|other|font/.test(request.resourceType())) return;
      const { pathname } = new URL(request.url());
      this.#failedRequests.push(`${request.method()} ${pathname} (${response.status()})`);
    });
  }

  /** Without `startsApp`, the page stays as it is before the app's scripts have loaded. */
  static async open(
    build: ServedBuild,
    path: string,
    width: number,
    startsApp = true,
  ): Promise<Tab> {
    const { browser, storageState, url } = build;
    const context = await browser
      .newContext({ storageState, viewport: { width, height: HEIGHT } })
      .catch((error: Error) => {
        if (!storageState) throw error;
        throw new SetupError(
          `The browser refused the storage state: ${firstLine(error)}\n  Fix: Save it again with Playwright.`,
        );
      });
    const tab = new Tab(build, await context.newPage(), width, startsApp);
    tab.inspector = await Inspector.attach(tab.page, (file) => tab.download(file));
    await context.addInitScript(`${IN_PAGE}.watchPage()`);
    await context.route(
      ({ origin }) => origin !== new URL(url).origin,
      // The tab may be closed before the answer comes.
      (route) => tab.#answerForOtherHost(route).catch(() => {}),
    );
    const onHold = (held: Request): unknown => tab.#requests.delete(held);
    tab.whole = await Whole.holdBack(tab.page, startsApp, onHold);
    tab.scripts = await Scripts.holdBack(tab.page, onHold);
    if (!startsApp) await tab.page.route('**', withoutScripts);
    await tab.page.goto(url + path, { waitUntil: 'commit' }).catch((error: Error) => {
      throw new SetupError(
        `${url + path} could not be loaded: ${firstLine(error)}\n  Fix: Check that it is being served.`,
      );
    });
    await tab.#arrive(path);
    return tab;
  }

  /** Goes to another page of the app without a reload. */
  async transitionTo(path: string): Promise<void> {
    await this.setWhole(false);
    await this.inspector.force([]);
    this.#state = 'at rest';
    await this.#resize(this.firstWidth);
    [this.#errors, this.#failedRequests, this.#leftFor] = [[], [], undefined];
    await inPage(this.page, 'startTransition', this.build.url + path);
    await this.#arrive(path);
  }

  async setWhole(isWanted: boolean): Promise<void> {
    if (await this.whole.set(isWanted)) await this.#readCss();
  }

  async snapshot({ width, state }: View, properties: string[]): Promise<Box[]> {
    await this.#resize(width);
    if (state !== this.#state) await this.inspector.force(STATES[(this.#state = state)]);
    return JSON.parse(await inPage(this.page, 'takeSnapshot', properties));
  }

  /** A file that the page refers to, unless it is missing or its host is blocked. */
  async download(url: string): Promise<Buffer | undefined> {
    if (!this.#downloads.has(url))
      this.#downloads.set(url, await this.#fetch(url).catch(() => undefined));
    return this.#downloads.get(url);
  }

  close(): Promise<void> {
    return this.page.context().close();
  }

  async #fetch(url: string): Promise<Buffer | undefined> {
    if (url.startsWith('data:')) return Buffer.from(await (await fetch(url)).arrayBuffer());
    const { origin } = new URL(this.build.url);
    if (new URL(url).origin !== origin && this.build.otherHosts.isBlocked(new URL(url))) return;
    const response = await this.page.request.get(url, { timeout: REQUEST_LIMIT_MS });
    return response.ok() ? response.body() : undefined;
  }

  async #answerForOtherHost(route: Route): Promise<void> {
    const request = route.request();
    if (!request.isNavigationRequest() || request.frame() !== this.page.mainFrame()) {
      return this.build.otherHosts.answer(route);
    }
    // With this status, the browser stays on the page.
    this.#leftFor = request.url();
    return route.fulfill({ status: 204 });
  }

  async #resize(width: number): Promise<void> {
    if (this.page.viewportSize()!.width === width) return;
    const { hasMissed } = this.scripts;
    await this.page.setViewportSize({ width, height: HEIGHT });
    await inPage(this.page, 'isQuiet', 0).catch(orRetry);
    // At another width it may show another component, and reload for that.
    if (this.scripts.hasMissed !== hasMissed) await this.#settle();
  }

  async #arrive(path: string): Promise<void> {
    let isSettled = await this.#settle();
    const end = Date.now() + (this.startsApp ? BLANK_LIMIT_MS : 0);
    while (isSettled && Date.now() < end && (await inPage(this.page, 'readState')).isBlank) {
      await sleep(QUIET_MS);
      isSettled = await this.#settle();
    }
    const state = await inPage(this.page, 'readState');
    this.outcome = outcomeOf(this.build.url, path, {
      ...state,
      url: this.#leftFor ?? state.url,
      isSettled,
      errors: this.#errors,
      failedRequests: this.#failedRequests,
    });
    await this.#readCss();
  }

  async #readCss(): Promise<void> {
    this.css = await inPage(this.page, 'readPageCss', await this.inspector.foreignSheets());
  }

  /** Waits for the network, the router and the DOM. Says whether they came to rest. */
  async #settle(): Promise<boolean> {
    const start = Date.now();
    const isWaiting = (): boolean =>
      Date.now() - this.#answeredAt < QUIET_MS / 2 ||
      [...this.#requests].some(
        // A page that polls always has some request open, so only the early ones hold it up.
        ([request, at]) =>
          !isData(request) ||
          Date.now() - Math.min(at, start + REQUEST_LIMIT_MS) < REQUEST_LIMIT_MS,
      );
    // Twice in a row, since a script takes a moment to render the answer that it got.
    for (let quiet = 0; Date.now() - start < SETTLE_LIMIT_MS; await sleep(40)) {
      // Asking fails while the page is being replaced by another.
      const isCalm = !isWaiting() && (await this.#isQuiet().catch(orRetry)) && !isWaiting();
      quiet = isCalm ? quiet + 1 : 0;
      if (quiet === 2) return true;
    }
    return false;
  }

  async #isQuiet(): Promise<boolean> {
    const stop = new AbortController();
    const stuck = sleep(SETTLE_LIMIT_MS * 2, undefined, stop).then(() => {
      throw new SetupError(
        `${this.page.url()} does not respond.\n  Fix: Open it in a browser, and look for a script that never ends.`,
      );
    });
    return Promise.race([inPage(this.page, 'isQuiet', QUIET_MS), stuck]).finally(() =>
      stop.abort(),
    );
  }
}

/** The script that links the subset may be a file, too. */
function withoutScripts(route: Route): Promise<void> {
  const request = route.request();
  const isEarly = /\/stylegraph-(?!main-|rest-)[^/]*$/.test(request.url());
  return request.resourceType() === 'script' && !isEarly ? route.abort() : route.fallback();
}

function isData(request: Request): boolean {
  return !/document|script|stylesheet/.test(request.resourceType());
}

function orRetry(error: unknown): false {
  if (error instanceof SetupError) throw error;
  return false;
}

const firstLine = ({ message }: Error): string => message.split('\n')[0]!;
