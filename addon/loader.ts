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

/** A route's key, the indices of its links, and whether it may go on to show any component. */
type Row = [key: string, links: number[], isWild?: 1];

interface Loader {
  /** Starts to fetch a route's CSS, and gives a promise unless all of it is there. */
  load(route: string): Promise<unknown> | undefined;
  /** Fetches all other CSS, if the page doesn't wait for it to be needed. */
  loadRest?(route: string): void;
}

/** Under FastBoot there is no page to read. The build gives the server this in its place. */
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
    // It is from another site, and from there browsers take only CSS.
    return false;
  }
}

function loaderFor(table: HTMLTemplateElement): Loader {
  const rows: Row[] = JSON.parse(table.dataset.routes!);
  const rowOf = (route: string): Row | undefined => rows.find((row) => row[0] === keyOf(route));
  const inert = table.content.children;
  /** The last file has the rules of all the others. */
  const rest = inert.length - 1;
  const placed: (Element | undefined)[] = [];
  const fetches: (Promise<unknown> | undefined)[] = [];
  const isLoaded: boolean[] = [];
  const failedAt: number[] = [];

  const attempt = (index: number, count: number): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const link = document.importNode(inert[index]!, false) as HTMLLinkElement;
      const fail = (): void => {
        clearTimeout(timer);
        link.remove();
        link.onerror = link.onload = null;
        placed[index] = undefined;
        failedAt[index] = Date.now();
        reject(new Error(`The stylesheet ${link.href} could not be loaded.`));
      };
      const timer = setTimeout(fail, TIMEOUT_MS * count);
      // Under the same URL, the browser would only join the request that stalled.
      if (failedAt[index]) link.href += `?retry=${failedAt[index]}`;
      link.onerror = fail;
      link.onload = () => (isEmpty(link) ? fail() : resolve(clearTimeout(timer)));
      // Links stand in the table's order, whenever they come, so the cascade is always the same.
      (placed.slice(index).find(Boolean) || table).before(link);
      placed[index] = link;
    });

  const retrying = (index: number, count: number): Promise<unknown> =>
    attempt(index, count).then(
      () => {
        isLoaded[index] = true;
        // The server's own link is further down the page, where it would outrank later files.
        document.querySelectorAll(`[data-stylegraph="${index}"]`).forEach((link) => link.remove());
      },
      (error) => {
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

  return {
    load(route) {
      const row = rowOf(route);
      const missing = row && !isLoaded[rest] ? row[1].filter((index) => !isLoaded[index]) : [];
      if (missing.length === 0) return undefined;

      // Either will do: the route's own files, or the rest, which gets one try in their place.
      const coming = fetches[rest];
      const own = Promise.all(missing.map((index) => fetchFile(index))).catch((error) =>
        fetchFile(rest, ATTEMPTS).catch(() => Promise.reject(error)),
      );
      const either = coming ? Promise.race([own, coming.catch(() => own)]) : own;
      // A transition that goes elsewhere never comes to wait for this.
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
    // A loading substate is set up too, while the visit still waits for its own files.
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

  // A proxy, since @embroider/router knows its own function by a flag, and else wraps it again.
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
  // ember-engines puts in a function of its own, before us or after, as the imports fall.
  Object.defineProperty(microlib, 'getRoute', { get: () => getRoute, set });
}

let inBrowser: Loader | undefined;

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

  const table =
    typeof document !== 'undefined' && document.querySelector<HTMLTemplateElement>('#stylegraph');
  if (table) {
    watchRoutes(this, inBrowser || (inBrowser = loaderFor(table)));
  } else if (typeof stylegraphOnServer !== 'undefined') {
    const page = getOwner(this).lookup('service:-document');
    watchRoutes(this, { load: (route) => void stylegraphOnServer(page, keyOf(route)) });
  }
  return result;
};
