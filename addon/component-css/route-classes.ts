import { getOwner } from '@ember/application';
import Router from '@ember/routing/router';

interface RouteInfo {
  name: string;
  parent?: RouteInfo;
}

interface Controller {
  set(key: string, value: string): void;
}

interface RouterService {
  on(event: string, listener: (transition: { to?: RouteInfo }) => void): void;
}

/** Gives each active route's controller its `styleNamespace`, and the application's the classes of all. */
export function followRouteClasses(classes: Record<string, string>): void {
  const prototype = Router.proto();
  const setupRouter = prototype.setupRouter;

  prototype.setupRouter = function (this: Router) {
    if (this._routerMicrolib) return setupRouter.call(this);
    const owner = getOwner(this);
    const set = (route: string, key: string, value: string): void => {
      const controller = owner.lookup(`controller:${route}`) as Controller | undefined;
      if (controller) controller.set(key, value);
    };
    const show = (to?: RouteInfo): void => {
      const active = [];
      for (let route = to; route; route = route.parent) {
        const name = route.name.replace(/_loading$/, '-loading');
        const own = classes[name.replace(/\./g, '/')];
        if (!own) continue;
        active.push(own);
        set(name, 'styleNamespace', own);
      }
      set('application', 'routeStyleNamespaceClassSet', active.join(' '));
    };
    const router = owner.lookup('service:router') as RouterService;
    router.on('routeDidChange', (transition) => show(transition.to));
    router.on('routeWillChange', (transition) => {
      if (transition.to && /_loading$/.test(transition.to.name)) show(transition.to);
    });
    return setupRouter.call(this);
  };
}
