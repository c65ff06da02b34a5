// Makes each transition wait for its route's CSS and modules, and fetches the rest once the page is idle.
// The build imports this from the app's router. Some apps compile it to ES5, where array patterns
// and rest parameters would make it much larger.

import { getOwner } from '@ember/application';
import Router, {
  type GetRoute,
  type Microlib,
  type Route,
  type Transition,
} from '@ember/routing/router';
import { whenIdle } from '../links/load-link';
import { globalPageOf } from './global-page';
import { answerForStubs } from './misses';
import { pageOf, WHOLE, type Page } from './page';
import type { Row } from './route-table';
import { rowAmong, rowsIn } from './rows';
import { startScripts } from './scripts';

/** The build puts this before the module, unless the rows are in the finished page. */
declare const stylegraphRoutes: Row[];
/** It writes these in: see lib/hosts/page.ts. */
declare const HAS_FASTBOOT: boolean,
  HAS_IMPORTS: boolean,
  LOADS_WHOLE: boolean,
  SPLITS_CSS: boolean,
  SPLITS_PAGE: boolean,
  SPLITS_SCRIPTS: boolean;
/** Under FastBoot there are no links to copy, so the build defines this: see fastboot.ts. */
declare const stylegraphOnServer: ((document: unknown, index: number) => void) | undefined;

let table: (HTMLTemplateElement & { hasLoader?: boolean }) | false | null;
let inBrowser: Page | undefined;
const waitForScripts = SPLITS_SCRIPTS && startScripts();

function browserPage(): Page | false | null {
  table = typeof document !== 'undefined' && document.querySelector('template#stylegraph');
  return table && (inBrowser || (inBrowser = SPLITS_PAGE ? globalPageOf(table) : pageOf(table)));
}

function rowOf(route: string): Row {
  return rowAmong(SPLITS_PAGE ? rowsIn(table as HTMLTemplateElement) : stylegraphRoutes, route);
}

function covers(file: number | undefined, route: string): boolean {
  return file === WHOLE || rowOf(route)[1].includes(file!);
}

/** Two subsets are never in the page at once, so one can replace another only while nothing shows. */
function prepare(page: Page, route: string): Promise<unknown> | undefined {
  const subsets = page.hasRendered ? [] : rowOf(route)[1];
  return page.use(covers(page.wanted, route) ? page.wanted! : subsets.concat(WHOLE)[0]!);
}

/** `stylegraph verify` holds back a file that the page fetches only because it is idle. */
function setIdle(isIdle: boolean): void {
  if (table) table.toggleAttribute('data-idle', isIdle);
}

/** Not during a transition: a loading substate is set up while the route's subset is on its way. */
function loadWholeWhenIdle(page: Page, microlib: Microlib, onlyIfUnrouted?: boolean): void {
  whenIdle(() => {
    if (microlib.activeTransition || page.wanted === WHOLE) return;
    if (onlyIfUnrouted && microlib.currentRouteInfos) return;
    setIdle(true);
    page.use(WHOLE);
  });
}

function waitForCss(route: Route, name: string, page: Page, microlib: Microlib): Route {
  const { beforeModel, afterModel, setup } = route;
  let coming: Promise<unknown> | undefined;

  route.beforeModel = function (transition) {
    coming = prepare(page, transition.targetName);
    if (covers(page.loaded, name)) coming = undefined;
    else setIdle(false);
    return beforeModel.call(this, transition);
  };
  route.afterModel = function (model, transition) {
    const result = afterModel.call(this, model, transition) as Transition | undefined;
    return coming && !(result && result.isTransition) ? Promise.all([coming, result]) : result;
  };
  route.setup = function (model, transition) {
    // Every subset has the rules of these.
    if (!/^(application|(application_)?loading)$/.test(name)) page.hasRendered = true;
    // `intermediateTransitionTo` runs neither hook, and can't be made to wait.
    if (!covers(page.wanted, name)) prepare(page, name);
    if (table && (LOADS_WHOLE || rowOf(name)[2])) loadWholeWhenIdle(page, microlib);
    return setup.call(this, model, transition);
  };
  return route;
}

/** There is no `page` where only scripts are split. */
function watchRoutes(microlib: Microlib, page?: Page): void {
  const watched = new WeakSet<Route>();
  let getRoute: GetRoute;

  // A proxy keeps the flag that @embroider/router sets on its function so as to wrap it only once.
  const set = (inner: GetRoute): void => {
    getRoute = new Proxy(inner, {
      apply(_, __, given: [string]) {
        const name = given[0];
        const route = inner.call(microlib, name);
        const watch = (found: Route): Route => {
          if (watched.has(found)) return found;
          watched.add(found);
          // This comes first, so that the CSS is asked for before the route waits for its modules.
          if (SPLITS_SCRIPTS && waitForScripts) waitForScripts(found, name, microlib);
          return SPLITS_SCRIPTS && !(SPLITS_CSS && page)
            ? found
            : waitForCss(found, name, page!, microlib);
        };
        // The route of a lazy engine is a promise at first.
        return 'then' in route ? route.then(watch) : watch(route);
      },
    });
  };
  set(microlib.getRoute);
  // ember-engines replaces `getRoute` too, and may do so after us.
  Object.defineProperty(microlib, 'getRoute', { get: () => getRoute, set });
}

// The build passes the result of an `import()` through this, if no visit waits for its CSS.
if (HAS_IMPORTS)
  (globalThis as { stylegraphWithCss?: unknown }).stylegraphWithCss = (
    loaded: unknown,
  ): unknown => {
    const page = browserPage();
    setIdle(false);
    return Promise.resolve(page && page.use(WHOLE)).then(() => loaded);
  };

const prototype = Router.proto();
const { setupRouter } = prototype;

prototype.setupRouter = function (this: Router) {
  const wasSetUp = this._routerMicrolib;
  const result = setupRouter.call(this);
  const microlib = this._routerMicrolib;
  // An Ember whose router can't be hooked is like no router, so the script in the page gets the whole.
  if (wasSetUp || !microlib || !microlib.getRoute) return result;

  if (SPLITS_SCRIPTS && waitForScripts) answerForStubs(getOwner(this));
  const page = SPLITS_CSS && browserPage();
  if (page && table) {
    table.hasLoader = true;
    watchRoutes(microlib, page);
    // A link sets the router up, also in a page that never routes.
    loadWholeWhenIdle(page, microlib, true);
  } else if (HAS_FASTBOOT && typeof stylegraphOnServer !== 'undefined') {
    const rendered = getOwner(this).lookup('service:-document');
    const onServer: Page = {
      use: (index) => void stylegraphOnServer(rendered, (onServer.wanted = index)),
    };
    watchRoutes(microlib, onServer);
  } else if (SPLITS_SCRIPTS && waitForScripts) watchRoutes(microlib);
  return result;
};
