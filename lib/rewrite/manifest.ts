import { addedHelpersOf } from '../compile/added-helpers';
import { fileFor, type CssFile, type Program, type Styling } from '../compile/program';
import { neededBy, type Entry } from '../graph/entries';
import { prunedUnits } from '../graph/pruned';
import { labelOf } from '../graph/why';
import { compareText } from '../shared/collections';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import { toRecord, type DiagnosticRecord } from '../shared/diagnostics/format';

export const MANIFEST = 'stylegraph.json';

/** The contents of stylegraph.json. docs/command-line.md is its reference. */
export interface Manifest {
  version: 1;
  css: string[];
  entries: Record<string, { css: string[]; firstVisit?: string; modules: Record<string, string> }>;
  /** What `prune` left out, if anything. */
  pruned?: string[];
  diagnostics: DiagnosticRecord[];
}

export function manifestOf(
  program: Program,
  styling: Styling,
  diagnostics: readonly Diagnostic[],
): Manifest {
  const pathOf = ({ name }: CssFile): string => `assets/${name}`;
  const { whole } = styling;
  const css = [pathOf(whole)];
  const added = addedHelpersOf(program).join();
  const firstVisitOf = (file: CssFile): object | false =>
    file !== whole && { firstVisit: pathOf(file) };
  const describe = (entry: Entry): Manifest['entries'][string] => ({
    css,
    ...firstVisitOf(fileFor([entry], styling)),
    modules: program.app.project.memo.recall(
      'modules',
      entry.name,
      [program.app.project.layout.units, added, ...neededBy(entry, program.graph.edges)],
      () => modulesOf(entry, program),
    ),
  });
  const pruned = prunedUnits(program).map(labelOf);
  return {
    version: 1,
    css,
    entries: Object.fromEntries(
      program.graph.entries.map((entry) => [entry.name, describe(entry)]),
    ),
    ...(pruned.length > 0 && { pruned }),
    diagnostics: diagnostics.map(toRecord),
  };
}

export function modulesOf(entry: Entry, program: Program): Record<string, string> {
  const { app, graph } = program;
  const modules = [...neededBy(entry, graph.edges), app.project.layout]
    .flatMap((owner) => Object.entries(owner.modules))
    .concat(addedHelpersOf(program))
    .filter(([specifier]) => !specifier.startsWith('stylesheet:'));
  return Object.fromEntries(modules.sort(([a], [b]) => compareText(a, b)));
}
