import type { App, Parsed } from '../parse/app';
import type { ScriptFacts } from '../parse/script/facts';
import { closure } from '../shared/collections';
import type { Modules } from './modules';

/**
 * The scripts that hold routes' hooks: each route's own, and those that its class is made from.
 *
 *     export default Base.extend(Paged, {…})   →   this script, Base's, Paged's, and their bases'
 */
export function routeScriptsOf(app: App, modules: Modules): Set<Parsed<ScriptFacts>> {
  const basesOf = (script: Parsed<ScriptFacts>): Parsed<ScriptFacts>[] => {
    const { bases, bindings, exports: exported } = script.facts;
    return [...bases.map((name) => bindings.get(name)), exported.get('default')]
      .flatMap((link) => modules.behind(link, script))
      .flatMap((module) => module.script ?? []);
  };
  return closure(app.scripts.filter(isRoute), basesOf);
}

function isRoute({ owner, source }: Parsed<ScriptFacts>): boolean {
  return Object.entries(owner?.modules ?? {}).some(
    ([specifier, file]) => file === source.path && specifier.startsWith('route:'),
  );
}
