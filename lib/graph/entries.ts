import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { diagnoseOption } from '../project/settings';
import { closure, compareText, unique } from '../shared/collections';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import { didYouMean } from '../shared/diagnostics/suggest';
import type { Edges } from './edges';
import { resolveCallee } from './names';
import { isRenderable, reachOf, type Reach } from './reach';
import { findRoutes, type Route } from './routes';

/** A place where a visit can start, with the units that it needs. */
export interface Entry extends Reach {
  /** `route:posts.show`, `component:my-app` */
  name: string;
  route?: Route;
  roots: Unit[];
}

export function findEntries(app: App, edges: Edges, diagnostics: Diagnostic[]): Entry[] {
  const starts = startsOf(app, diagnostics);
  const reach = reachOf(
    starts.map(({ roots }) => roots),
    app,
    edges,
  );
  const entries = starts.map((start, i): Entry => ({ ...start, ...reach[i]! }));
  return [...entries, ...lazyEntries(entries, edges)];
}

/** Where the app can start: at a route or a named component, or in JSX, at an entry of the bundler. */
function startsOf(app: App, diagnostics: Diagnostic[]): Pick<Entry, 'name' | 'route' | 'roots'>[] {
  const { jsxEntries } = app.project.layout;
  if (jsxEntries)
    return Array.from(jsxEntries, ([name, roots]) => ({ name: `entry:${name}`, roots }));
  return [
    ...findRoutes(app).map((route) => ({ name: `route:${route.name}`, route, roots: route.units })),
    ...namedEntries(app, diagnostics),
  ];
}

/** An entry for each module that `import()` loads. */
function lazyEntries(entries: readonly Entry[], { from, lazy }: Edges): Entry[] {
  if (lazy.size === 0) return [];
  const targetsOf = (unit: Unit): Unit[] => from.get(unit)!.map(({ to }) => to);
  const loadedBy = (unit: Unit): Unit[] => lazy.get(unit)!.map(({ to }) => to);
  const leadsTo = entries.map(({ roots }) =>
    closure(roots, (unit) => [...targetsOf(unit), ...loadedBy(unit)]),
  );
  return unique([...lazy.keys()].flatMap(loadedBy))
    .sort((a, b) => compareText(a.path, b.path))
    .map((unit) => {
      // Like a route's parents, what is sure to be on the page before it counts as its own.
      const [one, ...others] = entries.filter((_, i) => leadsTo[i]!.has(unit));
      const before = [...one!.reaches].filter((other) =>
        others.every(({ reaches }) => reaches.has(other)),
      );
      const reaches = closure([unit, ...before], targetsOf);
      return {
        name: `import:${unit.name}`,
        roots: [unit],
        reaches,
        mayReach: reaches,
        isWild: false,
      };
    });
}

function namedEntries(
  { project }: App,
  diagnostics: Diagnostic[],
): Pick<Entry, 'name' | 'roots'>[] {
  const { layout, options, files } = project;
  return unique(options.entries ?? []).flatMap((given) => {
    const name = given.replace(/^component:/, '');
    const unit = resolveCallee(layout, name);
    if (unit) return { name: `component:${name}`, roots: [unit] };

    const known = layout.units.filter(isRenderable).map((other) => other.name);
    diagnostics.push(
      diagnoseOption(files, {
        key: given,
        message: `The entry \`${given}\` is not a component of this app.`,
        fix: didYouMean(name, known, 'Name a component. Routes are entries already.'),
      }),
    );
    return [];
  });
}

/** All that an entry may ever render: for a wild one, that is every component. */
export function neededBy(
  { mayReach, isWild }: Pick<Entry, 'mayReach' | 'isWild'>,
  edges: Edges,
): Set<Unit> {
  if (!isWild) return mayReach;
  const anything = [...edges.from.keys()].filter((unit) => unit !== undefined).filter(isRenderable);
  return closure([...mayReach, ...anything], (unit) =>
    edges.from.get(unit)!.map((edge) => edge.to),
  );
}
