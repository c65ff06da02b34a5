import type { App, Parsed } from '../parse/app';
import type { ScriptFacts } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { closure } from '../shared/collections';
import { counted } from '../shared/diagnostics/format';
import type { Graph } from './graph';
import type { Module } from './modules';
import { labelOf } from './why';

interface Linked {
  app: App;
  graph: Graph;
}

/** The components and helpers that `prune` leaves out of the build. */
export function prunedUnits({ app, graph }: Linked): Unit[] {
  const { options, env, layout } = app.project;
  if (!options.prune || env !== 'production') return [];
  // What is imported has to stay, even where no one renders it, as from an index file.
  const importsOf = (script: Parsed<ScriptFacts>): Module[] => graph.modules.importedBy(script);
  const scriptsOf = ({ owner, script }: Module): Parsed<ScriptFacts>[] =>
    owner ? app.units.get(owner)!.scripts : script ? [script] : [];
  const kept = app.scripts.filter(({ owner }) => !owner || graph.reachable.has(owner));
  const imported = new Set(
    [...closure(kept, (script) => importsOf(script).flatMap(scriptsOf))]
      .flatMap(importsOf)
      .map(({ owner }) => owner),
  );
  return layout.units.filter((unit) => !graph.reachable.has(unit) && !imported.has(unit));
}

/** What to tell the user of them, if there are any. */
export function describePruned(program: Linked): string | undefined {
  const labels = prunedUnits(program).map(labelOf);
  if (labels.length === 0) return undefined;
  return [`Left out ${counted(labels.length, 'module')} that no entry reaches:`, ...labels].join(
    '\n  ',
  );
}
