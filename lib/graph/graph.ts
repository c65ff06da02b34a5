import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { unique } from '../shared/collections';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import { Calls } from './calls';
import { findEdges, type Edge, type Edges } from './edges';
import { findEntries, type Entry } from './entries';
import { Modules } from './modules';
import { calleesFirst, withPossibleCalls, type Links } from './order';
import { Unseen } from './unseen';

/** Who calls whom, and what each entry point reaches. */
export interface Graph {
  modules: Modules;
  edges: Edges;
  calls: Calls;
  unseen: Unseen;
  entries: Entry[];
  /** What some entry reaches. In an app with no entries at all, that is everything. */
  reachable: ReadonlySet<Unit>;
  /** The order of the units' stylesheets in the cascade. */
  order: Unit[];
}

/** Links the app. No rule of a stylesheet affects the graph, so an edit to one keeps it. */
export function buildGraph(app: App, diagnostics: Diagnostic[]): Graph {
  const { layout, host, memo } = app.project;
  const styled = Array.from(app.units.values(), ({ styles }) => styles.length > 0);
  const inputs = [
    layout.units,
    host.addonModules?.().join(),
    ...app.templates,
    ...app.scripts,
    ...app.outside,
    ...styled,
  ];
  return memo.replay('graph', undefined, inputs, diagnostics, (found) => graphOf(app, found));
}

function graphOf(app: App, diagnostics: Diagnostic[]): Graph {
  const { units } = app.project.layout;
  const modules = new Modules(app);
  const edges = findEdges(app, modules, diagnostics);
  const entries = app.project.host.library ? [] : findEntries(app, edges, diagnostics);
  const targets = (unit: Unit, test: (edge: Edge) => boolean): Unit[] =>
    edges.from.get(unit)!.flatMap((edge) => (test(edge) ? edge.to : []));
  const callees = new Map(units.map((unit) => [unit, targets(unit, (e) => e.kind !== 'string')]));
  const reachable = new Set(
    entries.length > 0 ? entries.flatMap((entry) => [...entry.reaches]) : units,
  );
  const calls = new Calls(app, modules, edges, callees, reachable);

  return {
    modules,
    edges,
    calls,
    unseen: new Unseen(app, calls),
    entries,
    reachable,
    // What `import()` loads comes later in the cascade too, so that its rules can stay in its own file.
    order: app.project.layout.bundlerEntries
      ? unique(entries.flatMap(({ roots }) => calleesFirst(roots, callees)))
      : calleesFirst(units, withPossibleCalls(callees, possibleCalls(app, calls))),
  };
}

/**
 * `<@icon class="big" />` may call any component that is passed around, and must win ties against
 * each.
 */
function possibleCalls(app: App, calls: Calls): Links {
  const values = [...calls.passable].filter((unit) => unit.kind === 'component');
  if (values.length === 0) return new Map();
  const callers = app.project.layout.units.filter((unit) => {
    const facts = app.units.get(unit)!.template?.facts;
    if (!facts || app.units.get(unit)!.styles.length === 0) return false;
    const stylesValue = facts.tags.some(
      ({ kind, callee, classes }) => kind === 'call' && !callee && classes?.words.length,
    );
    return stylesValue || facts.dynamicCalls.length > 0;
  });
  return new Map(callers.map((unit) => [unit, values]));
}
