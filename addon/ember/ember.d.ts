// The little of Ember that we use, which is the same from 3.8 on.

declare module '@ember/routing/router' {
  export interface Transition extends PromiseLike<unknown> {
    isTransition: true;
    targetName: string;
    isAborted: boolean;
    /** Unset if the browser has the URL already. */
    urlMethod?: string | null;
    /** A URL, or else a route with its models. */
    intent: { url?: string; name?: string; contexts?: unknown[]; queryParams?: object };
  }

  export interface Route {
    beforeModel(transition: Transition): unknown;
    afterModel(model: unknown, transition: Transition): unknown;
    setup(model: unknown, transition?: Transition): unknown;
  }

  export type GetRoute = (name: string) => Route | PromiseLike<Route>;

  export interface Microlib {
    getRoute: GetRoute;
    activeTransition?: Transition;
    /** Set once a route has been entered. */
    currentRouteInfos?: unknown[];
    generate(...routeAndModels: unknown[]): string;
    updateURL(url: string): void;
  }

  export default class Router {
    /** A classic class builds its prototype on first use. */
    static proto(): Router;
    _routerMicrolib?: Microlib;
    setupRouter(): unknown;
  }
}

declare module '@ember/application' {
  export interface Owner {
    lookup(name: string): unknown;
    hasRegistration(name: string, options?: object): boolean;
  }

  export function getOwner(object: object): Owner;
}

declare module '@ember/component/helper' {
  export function helper(
    compute: (given: unknown[], named: Record<string, unknown>) => unknown,
  ): object;
}
