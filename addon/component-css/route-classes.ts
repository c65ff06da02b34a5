import { getOwner } from '@ember/application';
import Router from '@ember/routing/router';

interface RouteInfo {
  name: string;
  parent?: RouteInfo;
}

interface RouterService {
  on(event: string, listener: (transition: { to?: RouteInfo }) => void): void;
}

/** Keeps the application controller's `routeStyleNamespaceClassSet` at the classes of the active routes. */
export function followRouteClasses(classes: Record<string, string>): void {
  const prototype = Router.proto();
  const setupRouter = prototype.setupRouter;

  prototype.setupRouter = function (this: Router) {
    if (this._routerMicrolib) return setupRouter.call(this);
    const owner = getOwner(this);
    const show = (to?: RouteInfo): void => {
      const active = [];
      for (let route = to; route; route = route.parent)
        active.push(classes[route.name.replace(/_loading$/, '-loading').replace(/\./g, '/')]);
      const controller = owner.lookup('controller:application') as { set(key: string, value: string): void } | undefined;
      if (controller) controller.set('routeStyleNamespaceClassSet', active.filter(Boolean).join(' '));
    };
    const router = owner.lookup('service:router') as RouterService;
    router.on('routeDidChange', (transition) => show(transition.to));
    router.on('routeWillChange', (transition) => {
      if (transition.to && /_loading$/.test(transition.to.name)) show(transition.to);
    });
    return setupRouter.call(this);
  };
}
