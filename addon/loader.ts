// Makes each transition wait for its route's CSS. The build imports this from the app's router.

import { getOwner } from '@ember/application';
import { assert } from '@ember/debug';
import Router, { type GetRoute, type Route, type Transition } from '@ember/routing/router';

/** A route's key, the indices of its links, and whether it may go on to show any component. */
type Row = [key: string, links: number[], isWild?: 1];

/** Starts to fetch a route's CSS, and gives a promise unless all of it is there. */
type Load = (route: string, transition?: Transition) => Promise<unknown> | undefined;

/** Under FastBoot there is no page to read. The build gives the server this in its place. */
declare const stylegraphOnServer: ((document: unknown, key: string) => void) | undefined;

const ATTEMPTS = 3;
/** Both grow with each attempt, so that a slow connection gets through in the end. */
const TIMEOUT_MS = 8000;
const BACKOFF_MS = 300;

const keyOf = (route: string): string => route.toLowerCase().replace(/[-_]/g, '');

function loaderFor(table: HTMLTemplateElement): Load {
  const rows: Row[] = JSON.parse(table.dataset.routes!);
  const inert = Array.from(table.content.children);
  const placed: (Element | undefined)[] = [];
  const fetches: (Promise<unknown> | true | undefined)[] = [];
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
      link.onload = () => resolve(clearTimeout(timer));
      // Links stand in the table's order, whenever they come, so the cascade is always the same.
      (placed.slice(index).find(Boolean) || table).before(link);
      placed[index] = link;
    });

  const retrying = (index: number, count: number): Promise<unknown> =>
    attempt(index, count).then(
      () => {
        fetches[index] = true;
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

  const fetchAll = (links: number[]): Promise<unknown> | undefined => {
    const pending = links.map((index) => fetches[index] || (fetches[index] = retrying(index, 1)));
    if (pending.every((fetch) => fetch === true)) return undefined;
    const all = Promise.all(pending);
    // A transition that goes elsewhere never comes to wait for this.
    all.catch(() => {});
    return all;
  };

  return (route, transition) => {
    const row = rows.find(([key]) => key === keyOf(route));
    const fetchRest = (): unknown => setTimeout(() => fetchAll(inert.map((_, index) => index)));
    if (row && row[2] && transition) transition.then(fetchRest, () => {});
    return row && fetchAll(row[1]);
  };
}

function waitForCss(route: Route, name: string, load: Load): Route {
  const { beforeModel, afterModel, setup } = route;
  let early: Promise<unknown> | undefined;

  route.beforeModel = function (...args) {
    const [transition] = args;
    load(transition.targetName, transition);
    early = load(name, transition);
    return beforeModel.apply(this, args);
  };
  route.afterModel = function (...args) {
    const result = afterModel.apply(this, args) as Transition | undefined;
    return early && !(result && result.isTransition) ? Promise.all([early, result]) : result;
  };
  // `intermediateTransitionTo` runs neither hook, and can't be made to wait.
  route.setup = function (...args) {
    load(name);
    return setup.apply(this, args);
  };
  return route;
}

function watchRoutes(router: Router, load: Load): void {
  const microlib = router._routerMicrolib!;
  const watched = new WeakSet<Route>();
  let getRoute: GetRoute;

  const set = (inner: GetRoute): void => {
    getRoute = (name) => {
      const route = inner.call(microlib, name);
      // The route of a lazy engine is a promise at first.
      const watch = (found: Route): Route =>
        watched.has(found) ? found : (watched.add(found), waitForCss(found, name, load));
      return 'then' in route ? route.then(watch) : watch(route);
    };
  };
  set(microlib.getRoute);
  // ember-engines puts in a function of its own, before us or after, as the imports fall.
  Object.defineProperty(microlib, 'getRoute', { get: () => getRoute, set });
}

let loadInBrowser: Load | undefined;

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
    watchRoutes(this, loadInBrowser || (loadInBrowser = loaderFor(table)));
  } else if (typeof stylegraphOnServer !== 'undefined') {
    const page = getOwner(this).lookup('service:-document');
    watchRoutes(this, (route) => void stylegraphOnServer(page, keyOf(route)));
  }
  return result;
};
