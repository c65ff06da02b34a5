// Where the app's script is split: fetches the modules that a route needs.
// Files are known by their index in the table. Unlike subsets of CSS, a page may have several.

import type { Microlib, Route, Transition } from '@ember/routing/router';
import { forRetry, whenIdle } from '../links/load-link';
import { hasReloaded, recoverFromMiss, reloadOnce, runAtOnce } from './misses';
import { ATTEMPTS, BACKOFF_MS, TIMEOUT_MS } from './page';
import { rowAmong, rowsIn } from './rows';
import type { ModuleFiles, ScriptTable } from './script-table';

/** The build writes this in: see lib/hosts/page.ts. */
declare const LOADS_WHOLE: boolean;

/** Has a route wait for its modules. */
type WaitForScripts = (route: Route, name: string, microlib: Microlib) => void;

/** Nothing, if the page has the app's whole script, as it does under FastBoot. */
export function startScripts(): WaitForScripts | undefined {
  const inBrowser = typeof document !== 'undefined';
  const table = inBrowser && document.querySelector<ScriptTable>('template#stylegraph-scripts');
  const files = table && (self as { stylegraphModules?: ModuleFiles }).stylegraphModules;
  if (!table || !files) return undefined;

  const rows = rowsIn(table);
  const rest = table.content.children.length - 1;
  const scriptAt = (index: number): HTMLScriptElement =>
    document.importNode(table.content.children[index] as HTMLScriptElement);
  const first = Number(table.dataset.first);
  const loaded = files.length ? [0, first] : [0];
  const coming: (Promise<void> | undefined)[] = [];
  // The script in the page has seen to this, unless a policy has blocked it.
  const wantsAll = hasReloaded();
  let arrivals = files.length;
  /** Set once the page shows a route, or a subset has failed. */
  let wantsRest = false;

  /** After a deploy, a server may answer with its index.html, which loads but defines nothing. */
  const hasArrived = (index: number): boolean => {
    if (files.length > arrivals) loaded.push(index);
    arrivals = files.length;
    return loaded.includes(index);
  };

  const load = (index: number, started?: HTMLScriptElement): Promise<void> => {
    const loading = new Promise<void>((resolve, reject) => {
      const attempt = (count: number): void => {
        if (loaded.includes(index)) return resolve();
        const script = started || scriptAt(index);
        let hasFailed = false;
        const fail = (): unknown => {
          if (hasFailed) return undefined;
          hasFailed = true;
          started = undefined;
          if (index === rest && count < ATTEMPTS)
            return setTimeout(() => attempt(count + 1), BACKOFF_MS * count);
          coming[index] = undefined;
          wantsRest = true;
          return index === rest
            ? reject(new Error(`The script ${script.src} could not be loaded.`))
            : resolve(coming[rest] || load(rest));
        };
        // A script that takes too long goes on loading, and counts if it comes before a retry.
        const timer = setTimeout(fail, TIMEOUT_MS * count);
        script.onload = script.onerror = () => {
          clearTimeout(timer);
          script.remove();
          return hasArrived(index) ? resolve() : fail();
        };
        if (count > 1) script.src = forRetry(script.src);
        if (!started) table.after(script);
      };
      attempt(1);
    });
    // If no transition waits for it, nothing else handles a failure.
    loading.catch(() => {});
    return (coming[index] = loading);
  };

  /** Gives a promise, unless the route has all that it needs. */
  const prepare = (route: string): Promise<void> | undefined => {
    const enough = wantsAll ? [rest] : rowAmong(rows, route)[1].concat(rest);
    if (enough.some((index) => loaded.includes(index))) return undefined;
    return (
      enough.map((index) => coming[index]).find(Boolean) || load(wantsRest ? rest : enough[0]!)
    );
  };

  if (table.early && table.early.isConnected) load(first, table.early);
  else wantsRest = first > 0 && !files.length;

  files.recover = (id) =>
    recoverFromMiss(id, () => {
      if (!('strict' in table.dataset)) runAtOnce(scriptAt(rest));
      return hasArrived(rest);
    });

  return (route, name, microlib) => {
    const { beforeModel, setup } = route;
    // The hooks wait too, since they may look a component up.
    route.beforeModel = function (transition) {
      prepare(transition.targetName);
      const needed = prepare(name);
      if (!needed) return beforeModel.call(this, transition);
      table.removeAttribute('data-idle');
      const goOn = (): unknown => {
        const result = transition.isAborted || beforeModel.call(this, transition);
        // A promise would wait for a redirect that the hook returns.
        return (result && (result as Transition).isTransition) || result;
      };
      // The application's error template can show only for a route inside it, which tries again.
      return needed.then(goOn, (error) =>
        transition.isAborted || name === 'application'
          ? goOn()
          : afterFailure(error, scriptAt(rest).src, transition, microlib),
      );
    };
    route.setup = function (model, transition) {
      if (!/(^application|loading)$/.test(name)) wantsRest = true;
      if (LOADS_WHOLE)
        whenIdle(() => {
          if (microlib.activeTransition || coming[rest] || loaded.includes(rest)) return;
          // `stylegraph verify` holds back a file that the page fetches only because it is idle.
          table.toggleAttribute('data-idle', true);
          load(rest);
        });
      return setup.call(this, model, transition);
    };
  };
}

/** If the server has a new build without that script, loads the transition's target from it. Otherwise, rejects. */
function afterFailure(
  error: Error,
  src: string,
  { intent, urlMethod }: Transition,
  microlib: Microlib,
): Promise<never> {
  const setUrl = (): unknown => {
    const given = [intent.name as unknown].concat(intent.contexts, {
      queryParams: intent.queryParams,
    });
    // eslint-disable-next-line prefer-spread
    return urlMethod && microlib.updateURL(intent.url || microlib.generate.apply(microlib, given));
  };
  return new Promise((_, reject) => {
    fetch(location.href, { cache: 'no-store', headers: { accept: 'text/html' } })
      .then((response) => (response.ok ? response.text() : src))
      .then((page) => !page.includes(src.replace(/.*\//, '')) && reloadOnce(setUrl))
      .catch(() => false)
      .then((isReloading) => isReloading || reject(error));
  });
}
