import type { Graph } from '../../../graph/graph';
import { stepsOfLoading } from '../../../graph/import-order';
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
  const byPath = modules.toSorted((a, b) => compareText(a.source.path, b.source.path));
  const free = new Set(byPath.filter((one) => !fixed.has(one)));
  const links = linksOf(byPath).filter((link) => link.every((one) => free.has(one)));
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

/**
 * The pairs `[used, user]` that ember-css-modules sorts by. It reads modules by path, and forgets
 * what one needs if an earlier one has had it read already. Apps are styled to the order that gives.
 */
function linksOf(byPath: readonly CssModule[]): [CssModule, CssModule][] {
  const needs = new Map<CssModule, CssModule[]>();
  const read = (module: CssModule): void => {
    if (needs.has(module)) return;
    needs.set(module, module.dependencies);
    module.dependencies.forEach(read);
  };
  for (const module of byPath) {
    if (needs.has(module)) needs.set(module, []);
    else read(module);
  }
  return [...needs].flatMap(([user, all]) =>
    all.map((used): [CssModule, CssModule] => [used, user]),
  );
}

/** What one module needs, from a list for each rule. `[a], [b, a]` → `b, a`, since a rule names `b` first. */
export function inNamedOrder(lists: readonly CssModule[][]): CssModule[] {
  const [met, ordered] = [new Set<CssModule>(), [] as CssModule[]];
  const visit = (module: CssModule): void => {
    if (met.has(module)) return;
    met.add(module);
    for (const list of lists) list.slice(0, Math.max(0, list.indexOf(module))).forEach(visit);
    ordered.push(module);
  };
  lists.flat().forEach(visit);
  return ordered;
}

/** The modules that scripts import, in the order in which a bundler runs those imports. */
export function inImportOrder(
  graph: Graph,
  importOf: (file: string, at: number) => CssModule | undefined,
): CssModule[] {
  const ordered = new Set<CssModule>();
  const add = (module: CssModule): void => {
    if (!ordered.has(module)) module.dependencies.forEach(add);
    ordered.add(module);
  };
  for (const step of stepsOfLoading(graph)) {
    const module = step.import && importOf(step.module.path, step.import.start);
    if (module) add(module);
  }
  return [...ordered];
}
