import type { App, UnitFacts } from '../parse/app';
import { hasClasses } from '../parse/class-list';
import { countAmpersands } from '../parse/stylesheet/nesting';
import type { Unit } from '../project/layout';
import { unique } from '../shared/collections';
import { isRule } from '../shared/css/items';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import type { Memo } from '../shared/memo';
import { Calls } from './calls';
import type { Edge } from './edge';
import { findEdges, type Edges } from './edges';
import { findEntries, type Entry } from './entries';
import { Modules } from './modules';
import { calleesFirst, withoutCircles, type Links } from './order';
import { Unseen } from './unseen';

/** Who calls whom, and what each entry point reaches. */
export interface Graph {
  modules: Modules;
  edges: Edges;
  /** By unit, those that it renders or imports. */
  callees: Links;
  calls: Calls;
  unseen: Unseen;
  entries: Entry[];
  /** What some entry reaches. In an app with no entries at all, that is everything. */
  reachable: ReadonlySet<Unit>;
  /** The order of the units' stylesheets in the cascade. */
  order: Unit[];
}

/** Links the app. Few edits of a stylesheet affect the graph, so most keep it. */
export function buildGraph(app: App, diagnostics: Diagnostic[]): Graph {
  const { layout, host, memo } = app.project;
  const styled = Array.from(app.units.values(), ({ styles }) => callsStyledBy(styles, memo));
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
  const callees = linksOf(units, edges, ({ kind }) => kind !== 'string');
  const reachable = new Set(
    entries.length > 0 ? entries.flatMap((entry) => [...entry.mayReach]) : units,
  );
  const calls = new Calls(app, modules, edges, callees, reachable);

  return {
    modules,
    edges,
    callees,
    calls,
    unseen: new Unseen(app, calls),
    entries,
    reachable,
    // What `import()` loads comes later in the cascade too, so that its rules can stay in its own file.
    order: app.project.layout.jsxEntries
      ? unique(entries.flatMap(({ roots }) => calleesFirst(roots, callees)))
      : cascadeOrder(app, edges, calls),
  };
}

function linksOf(units: readonly Unit[], edges: Edges, test: (edge: Edge) => boolean): Links {
  return new Map(
    units.map((unit) => [
      unit,
      edges.from
        .get(unit)!
        .filter(test)
        .map(({ to }) => to),
    ]),
  );
}

/** A caller comes after its callee, and so wins a tie. That matters most where it passes a class. */
function cascadeOrder(app: App, edges: Edges, calls: Calls): Unit[] {
  const { units } = app.project.layout;
  const values = [...calls.passable].filter((unit) => unit.kind === 'component');
  const givenClasses = new Map<Unit, Unit[]>();
  const maybeGivenClasses = new Map<Unit, Unit[]>();

  for (const [unit, { template, styles }] of app.units) {
    const reach = callsStyledBy(styles, app.project.memo);
    if (!template || reach === 'none') continue;
    const styled = template.facts.tags.filter(
      ({ kind, classes, parent }) =>
        kind === 'call' &&
        classes &&
        (hasClasses(classes) || reach === 'all' || (reach === 'roots' && parent === undefined)),
    );
    givenClasses.set(
      unit,
      styled.flatMap((tag) => calls.calleeOf(unit, tag) ?? []),
    );
    // `<@icon class="big" />` may call any component that is passed around.
    if (styled.some(({ callee }) => !callee) || template.facts.dynamicCalls.length > 0)
      maybeGivenClasses.set(unit, values);
  }

  const called = linksOf(units, edges, ({ kind }) => kind === 'call' || kind === 'value');
  const imported = linksOf(units, edges, ({ kind }) => kind === 'import');
  return calleesFirst(
    units,
    withoutCircles(units, [givenClasses, called, maybeGivenClasses, imported]),
  );
}

/** Which calls a stylesheet may style, besides those with a class: by `&`, or by a `@dynamic` class. */
function callsStyledBy(
  styles: UnitFacts['styles'],
  memo: Memo,
): 'none' | 'with a class' | 'roots' | 'all' {
  if (styles.length === 0) return 'none';
  return memo.recall('styled calls', styles, [], () => {
    const rules = styles.filter(isRule);
    if (rules.some(({ isDynamic }) => isDynamic)) return 'all';
    return rules.some(({ selectors }) => selectors.some(countAmpersands))
      ? 'roots'
      : 'with a class';
  });
}
