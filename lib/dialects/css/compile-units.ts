import type { Sheet } from '../../compile/program';
import type { Claims, SheetNames } from '../../compile/readable-names';
import { findSites } from '../../compile/sites';
import type { CompileContext, DialectFacts } from '../../dialect';
import { wrapperFinder } from '../../graph/wrappers';
import type { UnitFacts } from '../../parse/app';
import type { Unit } from '../../project/layout';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { compileSheet } from './compile-sheet';
import type { SelectorScoper } from './scope-selector';

/** Gives each unit with styles its sheet. One is made anew only when something that it depends on has changed. */
export function compileUnits(
  { units }: DialectFacts,
  { app, graph, names, diagnostics }: CompileContext,
  Scoper: typeof SelectorScoper,
): Map<Unit, Sheet[]> {
  const { memo } = app.project;
  const wrapperOf = wrapperFinder(app, graph.modules);

  function compileUnit(unit: Unit, facts: UnitFacts): Sheet {
    const wrapper = wrapperOf(unit);
    const { calls, unseen } = graph;
    const standing = { isSingle: calls.isSingle(unit), isCertain: !unseen.isNear(unit) };
    const inputs = [
      facts,
      wrapper?.file,
      calls.summaryOf(unit),
      unseen.isReachedByCode(unit),
      standing.isCertain,
    ];
    const make = (found: Diagnostic[]): { sheet: Sheet; claims: Claims } => {
      const sites = findSites(unit, facts, graph, wrapper);
      const claims: Claims = [];
      const newNames = (): SheetNames => names.forUnit(unit, claims);
      return {
        claims,
        sheet: compileSheet(app, unit, sites, standing, newNames, Scoper, found),
      };
    };
    return memo.replay('sheet', unit, inputs, diagnostics, make, ({ claims }) =>
      names.reclaim(claims),
    ).sheet;
  }

  // In the order of paths, so that a name doesn't change with who calls whom.
  const sheets = new Map<Unit, Sheet[]>();
  for (const [unit, facts] of units)
    if (needsSheet(unit, facts)) sheets.set(unit, [compileUnit(unit, facts)]);
  return sheets;
}

function needsSheet({ stylesheet }: Unit, { styles, template, scripts }: UnitFacts): boolean {
  return (
    !!stylesheet ||
    styles.length > 0 ||
    [template, ...scripts].some((file) => file?.facts.scopedClasses.length)
  );
}
