// Makes each transition wait for its route's CSS, and fetches the rest once the page is idle.
// The build imports this from the app's router. Some apps compile it to ES5, where array patterns
// and rest parameters would make it much larger.

import { getOwner } from '@ember/application';
import { assert } from '@ember/debug';
import Router, {
  type GetRoute,
  type Microlib,
  type Route,
  type Transition,
} from '@ember/routing/router';
import { loadLink, type Links } from '../links/load-link';
import type { Row } from './route-table';

interface Loader {
  /** Starts to fetch a route's CSS, and gives a promise unless all of it is there. */
  load(route: string): Promise<unknown> | undefined;
  /** Fetches all other CSS. With `loadRest: false`, only for a route that may show any component. */
  loadRest?(route: string): void;
}

interface BrowserLoader extends Loader {
  /** Resolves once all other CSS is there. */
  loadAll(): Promise<unknown>;
}

/** The build puts this before the module. */
declare const stylegraphRoutes: Row[];
/** Under FastBoot there are no links to copy, so the build defines this: see fastboot.ts. */
declare const stylegraphOnServer: ((document: unknown, key: string) => void) | undefined;

const ATTEMPTS = 3;
/** Both grow with each attempt, so that a slow connection gets through in the end. */
const TIMEOUT_MS = 8000;
const BACKOFF_MS = 300;
/** How long a busy page may put off the rest. */
const IDLE_MS = 2000;

const ignore = (): void => {};
const keyOf = (route: string): string => route.toLowerCase().replace(/[-_]/g, '');

/** After a deploy, a server may answer with its index.html. Browsers call that an empty stylesheet. */
function isEmpty({ sheet }: HTMLLinkElement): boolean {
  try {
    return !sheet || !sheet.cssRules[0];
  } catch {
    // It is from another origin. Browsers refuse HTML from there, so it is CSS.
    return false;
  }
}

function loaderFor(table: HTMLTemplateElement): BrowserLoader {
  const rowOf = (route: string): Row | undefined =>
    stylegraphRoutes.find((row) => row[0] === keyOf(route));
  const inert = table.content.children;
  /** The last file has the rules of all the others. */
  const rest = inert.length - 1;
  const links: Links = [];
  // With the table as the last of them, every link goes in before it.
  links[inert.length] = table;
  const fetches: (Promise<unknown> | undefined)[] = [];
  const isLoaded: boolean[] = [];
  const failedAt: number[] = [];

  const attempt = (index: number, count: number): Promise<unknown> => {
    const link = document.importNode(inert[index]!, false) as HTMLLinkElement;
    // Under the same URL, the browser would only join the request that stalled.
    if (failedAt[index]) link.href += `?retry=${failedAt[index]}`;
    return loadLink(link, links, index, TIMEOUT_MS * count, isEmpty);
  };

  const retrying = (index: number, count: number): Promise<unknown> =>
    attempt(index, count).then(
      () => {
        isLoaded[index] = true;
        // FastBoot's link to the same file is further down the page, and would beat later files.
        document.querySelectorAll(`[data-stylegraph="${index}"]`).forEach((link) => link.remove());
      },
      (error) => {
        failedAt[index] = Date.now();
        if (count < ATTEMPTS) {
          const pause = new Promise((resolve) => setTimeout(resolve, BACKOFF_MS * count));
          return pause.then(() => retrying(index, count + 1));
        }
        fetches[index] = undefined;
        throw error;
      },
    );

  const fetchFile = (index: number, count = 1): Promise<unknown> =>
    fetches[index] || (fetches[index] = retrying(index, count));

  /** `stylegraph verify` holds the rest back, unless the page says that it is waiting for it. */
  const waitFor = (index: number): Promise<unknown> => {
    if (index === rest) table.dataset.waits = '';
    return fetchFile(index);
  };

  return {
    loadAll: () => waitFor(rest),

    load(route) {
      const row = rowOf(route);
      const missing = row && !isLoaded[rest] ? row[1].filter((index) => !isLoaded[index]) : [];
      if (missing.length === 0) return undefined;

      // Either will do: the route's own files, or the rest, which gets one try in their place.
      const coming = fetches[rest];
      const own = Promise.all(missing.map(waitFor)).catch((error) =>
        fetchFile(rest, ATTEMPTS).catch(() => Promise.reject(error)),
      );
      const either = coming ? Promise.race([own, coming.catch(() => own)]) : own;
      // If the transition is redirected, nothing else handles a failure.
      either.catch(ignore);
      return either;
    },

    loadRest(route) {
      const row = rowOf(route);
      if (!('onDemand' in table.dataset) || (row && row[2])) fetchFile(rest).catch(ignore);
    },
  };
}

function waitForCss(route: Route, name: string, loader: Loader, microlib: Microlib): Route {
  const { beforeModel, afterModel, setup } = route;
  const { load, loadRest } = loader;
  let early: Promise<unknown> | undefined;

  route.beforeModel = function (transition) {
    load(transition.targetName);
    early = load(name);
    return beforeModel.call(this, transition);
  };
  route.afterModel = function (model, transition) {
    const result = afterModel.call(this, model, transition) as Transition | undefined;
    return early && !(result && result.isTransition) ? Promise.all([early, result]) : result;
  };
  route.setup = function (model, transition) {
    // `intermediateTransitionTo` runs neither hook, and can't be made to wait.
    load(name);
    // Not during a transition: a loading substate gets here while the route's files are loading.
    if (loadRest) whenIdle(() => microlib.activeTransition || loadRest(name));
    return setup.call(this, model, transition);
  };
  return route;
}

function whenIdle(work: () => unknown): void {
  if (typeof requestIdleCallback === 'function') requestIdleCallback(work, { timeout: IDLE_MS });
  else setTimeout(work);
}

function watchRoutes(router: Router, loader: Loader): void {
  const microlib = router._routerMicrolib!;
  const watched = new WeakSet<Route>();
  let getRoute: GetRoute;

  // A proxy keeps the flag that @embroider/router sets on its function so as to wrap it only once.
  const set = (inner: GetRoute): void => {
    getRoute = new Proxy(inner, {
      apply(_, __, given: [string]) {
        const name = given[0];
        const route = inner.call(microlib, name);
        const watch = (found: Route): Route =>
          watched.has(found)
            ? found
            : (watched.add(found), waitForCss(found, name, loader, microlib));
        // The route of a lazy engine is a promise at first.
        return 'then' in route ? route.then(watch) : watch(route);
      },
    });
  };
  set(microlib.getRoute);
  // ember-engines replaces `getRoute` too, and may do so after us.
  Object.defineProperty(microlib, 'getRoute', { get: () => getRoute, set });
}

let inBrowser: BrowserLoader | undefined;

function browserLoader(): BrowserLoader | false | null {
  const table =
    typeof document !== 'undefined' && document.querySelector<HTMLTemplateElement>('#stylegraph');
  return table && (inBrowser || (inBrowser = loaderFor(table)));
}

// The build passes the result of an `import()` through this, if no visit waits for its CSS.
(globalThis as { stylegraphWithCss?: unknown }).stylegraphWithCss = (loaded: unknown): unknown => {
  const loader = browserLoader();
  return loader ? loader.loadAll().then(() => loaded) : loaded;
};

const prototype = Router.proto();
const { setupRouter } = prototype;

prototype.setupRouter = function (this: Router) {
  const wasSetUp = this._routerMicrolib;
  const result = setupRouter.call(this);
  assert(
    "ember-stylegraph can't hook this Ember's router. Set `split: false`, or routes will render unstyled.",
    this._routerMicrolib && this._routerMicrolib.getRoute,
  );
  if (wasSetUp) return result;

  const loader = browserLoader();
  if (loader) {
    watchRoutes(this, loader);
  } else if (typeof stylegraphOnServer !== 'undefined') {
    const page = getOwner(this).lookup('service:-document');
    watchRoutes(this, { load: (route) => void stylegraphOnServer(page, keyOf(route)) });
  }
  return result;
};
