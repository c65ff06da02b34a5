// Where the app's script is split: what happens when code asks for a module that hasn't come.

import type { Owner } from '@ember/application';
import { sha256 } from './sha256';

const IS_STUB = {};
/** How many calls of `hasRegistration` are running. */
let questions = 0;

/** Has `hasRegistration` answer for a stub. Ember runs a module to find out whether it is there. */
export function answerForStubs(owner: Owner): void {
  const { hasRegistration } = owner;
  owner.hasRegistration = function (name, options) {
    questions++;
    try {
      return hasRegistration.call(this, name, options);
    } catch (error) {
      if (error === IS_STUB) return true;
      throw error;
    } finally {
      questions--;
    }
  };
}

/** Returns only if `loadAtOnce` has defined the module. Nothing caches a lookup that throws. */
export function recoverFromMiss(id: string, loadAtOnce: () => boolean): void {
  if (questions) throw IS_STUB;
  // `stylegraph verify` listens for this.
  document.dispatchEvent(new CustomEvent('stylegraph:miss', { detail: id }));
  if (loadAtOnce()) return;
  reloadOnce();
  throw new Error(`The module ${id} was needed before it had loaded.`);
}

/** Blocks the page until a script has run. It does nothing if the server or a policy stands in the way. */
export function runAtOnce({ src, integrity, crossOrigin }: HTMLScriptElement): void {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', src, false);
    request.withCredentials = crossOrigin === 'use-credentials';
    request.send();
    const code = request.responseText;
    if (request.status === 200 && (!integrity || integrity === `sha256-${sha256(code)}`))
      self.eval(`${code}\n//# sourceURL=${src}`);
  } catch {
    // The caller reloads the page.
  }
}

/** Whether this tab has had to reload. Where storage is blocked, any reload counts. */
export function hasReloaded(): boolean {
  try {
    return !!sessionStorage['stylegraph-all'];
  } catch {
    return performance.navigation.type === 1;
  }
}

/** Reloads the page with every module, unless it has been loaded that way. */
export function reloadOnce(before?: () => void): boolean {
  if (hasReloaded()) return false;
  try {
    sessionStorage['stylegraph-all'] = 1;
  } catch {
    if (performance.navigation.type === 1) return false;
  }
  if (before) before();
  // Ember sets the URL at the end of its run loop.
  setTimeout(() => location.reload());
  return true;
}
