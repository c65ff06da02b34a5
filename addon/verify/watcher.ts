import type { PageState } from './in-page';

/** The little that we read of Ember's router. */
interface EmberRouter {
  currentRouteName?: string;
  location?: { _hashchangeHandler?: unknown; _popstateHandler?: unknown };
  _routerMicrolib?: { activeTransition?: { targetName?: string } };
}

interface Watch {
  /** The elements of the last snapshot, by their `index`. */
  elements: Element[];
  /** When the page last changed. Changes to an element that never rests don't count. */
  changedAt: number;
  /** The `media` that a link had before a script changed it, as the loader does while it waits. */
  firstMedia: Map<Node, string>;
  scriptedProperties(element: Element): string[] | undefined;
  router(): EmberRouter | undefined;
}

declare global {
  var stylegraphWatch: Watch | undefined;
}

/** Finds Ember's router, and notes changes to the DOM. It must run before the page's own scripts. */
export function watchPage(): void {
  if (window !== window.top) return;
  /** An element that has changed more often than this is taken never to rest. */
  const RESTLESS = 8;

  // No global holds the router in a production build. But Ember uses each object that it makes as
  // a key of a WeakMap, so we check those keys until we have seen the router.
  const routers: EmberRouter[] = [];
  const { set } = WeakMap.prototype;
  WeakMap.prototype.set = function (key, value) {
    try {
      if ('_initRouterJs' in (Object.getPrototypeOf(key) ?? {})) routers.push(key as EmberRouter);
    } catch {
      // A revoked Proxy.
    }
    return set.call(this, key, value);
  };

  const changes = new Map<Node, number>();
  const restyled = new Map<Node, { times: number; properties: Set<string> }>();
  const watch: Watch = {
    elements: [],
    changedAt: 0,
    firstMedia: new Map(),
    scriptedProperties(element) {
      const { times = 0, properties = [] } = restyled.get(element) ?? {};
      return times > 1 ? [...properties] : undefined;
    },
    router() {
      const router = routers.find((one) => one._routerMicrolib);
      if (router) WeakMap.prototype.set = set;
      return router;
    },
  };
  window.stylegraphWatch = watch;

  new MutationObserver((records) => {
    for (const node of new Set(records.map(({ target }) => target))) {
      const times = (changes.get(node) ?? 0) + 1;
      changes.set(node, times);
      if (times <= RESTLESS) watch.changedAt = performance.now();
    }
    for (const { attributeName, target, oldValue } of records) {
      if (attributeName === 'media' && !watch.firstMedia.has(target))
        watch.firstMedia.set(target, oldValue ?? '');
    }
    const styled = records.filter(({ attributeName }) => attributeName === 'style');
    for (const node of new Set(styled.map(({ target }) => target as HTMLElement))) {
      const { times = 0, properties = [] } = restyled.get(node) ?? {};
      restyled.set(node, {
        times: times + 1,
        properties: new Set([...properties, ...(node.style ?? [])]),
      });
    }
  }).observe(document, { subtree: true, childList: true, attributeOldValue: true });
}

/** Whether the router is at rest, and nothing has changed for a while. */
export async function isQuiet(quietMs: number): Promise<boolean> {
  const watch = window.stylegraphWatch;
  // By the next frame, scripts have heard of a new size of the window.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (!watch) return true;
  return (
    document.readyState !== 'loading' &&
    !watch.router()?._routerMicrolib!.activeTransition &&
    performance.now() - watch.changedAt >= quietMs
  );
}

export function readState(): PageState {
  const router = window.stylegraphWatch?.router();
  const { _popstateHandler, _hashchangeHandler } = router?.location ?? {};
  const pictures = document.querySelectorAll('img, svg, canvas, video, iframe, input, button');
  return {
    url: location.href,
    route: router?.currentRouteName,
    isBlank:
      !document.body?.innerText.trim() &&
      ![...pictures].some((element) => element.getClientRects().length > 0),
    canTransition: Boolean(_popstateHandler ?? _hashchangeHandler),
  };
}

/** Moves the router to a URL, the way the Forward button does. */
export function startTransition(url: string): void {
  const watch = window.stylegraphWatch!;
  watch.changedAt = performance.now();
  history.pushState({ path: url }, '', url);
  const followsHash = watch.router()!.location!._hashchangeHandler;
  dispatchEvent(
    followsHash
      ? new HashChangeEvent('hashchange')
      : new PopStateEvent('popstate', { state: history.state }),
  );
}
