import type { App } from '../parse/app';
import type { Import } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { closure, compareText, unique } from '../shared/collections';
import type { Edges } from './edges';
import type { Entry } from './entries';
import { calleesFirst } from './order';

export interface LazyImport extends Import {
  to: Unit;
}

/** The `import()`s of a module that lead to another of the app's. */
export function lazyImportsOf(unit: Unit, { units, project }: App): LazyImport[] {
  const resolved = project.layout.bundle!.imports.get(unit)!;
  return units.get(unit)!.scripts[0]!.facts.imports.flatMap((one) => {
    const to = one.lazily && resolved.find(({ request }) => request === one.request)?.unit;
    return to ? { ...one, to } : [];
  });
}

/** In a JSX app, imports are all the edges there are. The bundler's entries and each `import()` are entry points. */
export function linkBundle(app: App): { edges: Edges; entries: Entry[]; order: Unit[] } {
  const { units, bundle } = app.project.layout;
  const eager = new Map(units.map((unit) => [unit, eagerImportsOf(unit, app)]));
  const lazy = new Map(units.map((unit) => [unit, lazyImportsOf(unit, app).map(({ to }) => to)]));
  const reach = (roots: readonly Unit[]): Set<Unit> => closure(roots, (unit) => eager.get(unit)!);

  const first = Array.from(bundle!.entries, ([name, roots]) => ({
    entry: { name: `entry:${name}`, roots, reaches: reach(roots), isWild: false },
    leadsTo: closure(roots, (unit) => [...eager.get(unit)!, ...lazy.get(unit)!]),
  }));
  const later = unique([...lazy.values()].flat())
    .sort((a, b) => compareText(a.path, b.path))
    .map((unit): Entry => {
      // Like a route's parents, what is sure to be on the page before it counts as its own.
      const [one, ...others] = first.flatMap(({ entry, leadsTo }) =>
        leadsTo.has(unit) ? entry.reaches : [],
      );
      const before = [...one!].filter((other) => others.every((reaches) => reaches.has(other)));
      return {
        name: `import:${unit.name}`,
        roots: [unit],
        reaches: reach([unit, ...before]),
        isWild: false,
      };
    });

  const entries = [...first.map(({ entry }) => entry), ...later];
  const from: Edges['from'] = new Map([[undefined, []]]);
  for (const [unit, targets] of eager)
    from.set(
      unit,
      targets.map((to) => ({ to, kind: 'import', file: unit.path })),
    );
  // What is loaded later comes later in the cascade too, so that its rules can stay in its own file.
  const order = unique(entries.flatMap(({ roots }) => calleesFirst(roots, eager)));
  return { edges: { from, wild: new Set() }, entries, order };
}

function eagerImportsOf(unit: Unit, { units, project }: App): Unit[] {
  const { imports } = units.get(unit)!.scripts[0]!.facts;
  const isOnlyLazy = (request: string): boolean =>
    request !== '' && imports.every((one) => one.request !== request || one.lazily);
  return project.layout
    .bundle!.imports.get(unit)!
    .flatMap(({ request, unit: to }) => (to && !isOnlyLazy(request) ? to : []));
}
