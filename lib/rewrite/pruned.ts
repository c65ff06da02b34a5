import type { Program } from '../compile/program';
import { counted } from '../diagnostics/format';
import { labelOf } from '../graph/why';
import type { Unit } from '../project/layout';

/** The components and helpers that `prune` leaves out of the build. */
export function prunedUnits({ app, graph }: Program): Unit[] {
  const { options, env, layout } = app.project;
  if (!options.prune || env !== 'production') return [];
  return layout.units.filter((unit) => !graph.reachable.has(unit));
}

/** What to tell the user of them, if there are any. */
export function describePruned(program: Program): string | undefined {
  const labels = prunedUnits(program).map(labelOf);
  if (labels.length === 0) return undefined;
  return [`Left out ${counted(labels.length, 'module')} that no entry reaches:`, ...labels].join(
    '\n  ',
  );
}
