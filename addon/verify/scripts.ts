// A page may start without some of the app's modules. Each of those is a stub until the rest comes,
// which is the last script of the table.

import type { FirstMiss, Rest } from './in-page';
import { fileOf } from './stylesheets';

/** loader.js has a record like this for each module. */
interface LoaderEntry {
  callback: unknown;
  state: string;
}

declare global {
  var requirejs: { entries: Record<string, LoaderEntry | undefined> } | undefined;
  /** lib/tools/verify/scripts.ts gives the page this. */
  var stylegraphOnMiss: (miss: FirstMiss) => void;
}

const scriptTable = (): HTMLTemplateElement | null =>
  document.querySelector('template#stylegraph-scripts');

export function readRest(): Rest | undefined {
  const table = scriptTable();
  if (!table) return undefined;
  return { file: fileOf(table.content.lastElementChild!), isIdle: 'idle' in table.dataset };
}

/** Tells of a miss at once, since the page may reload. It must run before the page's own scripts. */
export function watchMisses(): void {
  if (window !== window.top) return;
  document.addEventListener('stylegraph:miss', (event) => {
    const id = (event as CustomEvent<string>).detail;
    const { entries } = window.requirejs!;
    const router = window.stylegraphWatch!.router();
    window.stylegraphOnMiss({
      id,
      stubs: Object.keys(entries).filter((one) => entries[one]!.callback === entries[id]!.callback),
      route: router?._routerMicrolib!.activeTransition?.targetName ?? router?.currentRouteName,
    });
    // The loader throws if it has to reload, which is no error of the app's.
    for (const type of ['error', 'unhandledrejection'])
      addEventListener(type, (error) => sessionStorage['stylegraph-all'] && error.preventDefault());
  });
}

/** Those of the modules that have run. */
export function evaluatedAmong(ids: string[]): string[] {
  return ids.filter((id) => window.requirejs?.entries[id]?.state === 'finalized');
}
