import type { Graph } from '../../../graph/graph';
import type { App, Parsed } from '../../../parse/app';
import type { ScriptFacts } from '../../../parse/script/facts';
import { compareText, groupBy, unique } from '../../../shared/collections';
import type { CssModule } from '../module';

/**
 * The order of modules in the cascade: `headerModules`, those that are joined by `composes` or
 * `@value` with dependencies first, all others by path, and `footerModules`.
 */
export function inCascadeOrder(
  modules: readonly CssModule[],
  headers: readonly CssModule[],
  footers: readonly CssModule[],
): CssModule[] {
  const fixed = new Set([...headers, ...footers]);
  const free = modules
    .filter((one) => !fixed.has(one))
    .sort((a, b) => compareText(a.source.path, b.source.path));
  const isFree = new Set(free);
  const links = free.flatMap((user) =>
    user.dependencies.filter((one) => isFree.has(one)).map((used) => [used, user] as const),
  );
  const users = groupBy(links, ([used]) => used);

  // Where several orders would do, this walk from the end gives that of ember-css-modules.
  const backwards = new Set<CssModule>();
  const visit = (module: CssModule): void => {
    if (backwards.has(module)) return;
    for (const user of unique((users.get(module) ?? []).map(([, one]) => one)).reverse())
      visit(user);
    backwards.add(module);
  };
  unique(links.flat()).reverse().forEach(visit);
  return unique([...headers, ...[...backwards].reverse(), ...free, ...footers]);
}

/** The modules that scripts import, in the order in which a bundler runs those imports. */
export function inImportOrder(
  app: App,
  graph: Graph,
  importOf: (script: Parsed<ScriptFacts>, at: number) => CssModule | undefined,
): CssModule[] {
  const ordered = new Set<CssModule>();
  const add = (module: CssModule): void => {
    if (!ordered.has(module)) module.dependencies.forEach(add);
    ordered.add(module);
  };
  const seen = new Set<Parsed<ScriptFacts>>();
  const visit = (script: Parsed<ScriptFacts>): void => {
    if (seen.has(script)) return;
    seen.add(script);
    for (const { request, start } of script.facts.imports) {
      const module = importOf(script, start);
      const next = module ? undefined : graph.modules.find(request, script.source.path)?.script;
      if (module) add(module);
      else if (next) visit(next);
    }
  };
  // The app's own script comes first, and then those that Ember looks up.
  app.scripts
    .filter(({ source }) => /^[^/]+\/(app|main)\.\w+$/.test(source.path))
    .concat(app.scripts)
    .forEach(visit);
  return [...ordered];
}
