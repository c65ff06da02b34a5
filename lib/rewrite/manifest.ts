import type { Program, Styling } from '../compile/program';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { type DiagnosticRecord, toRecord } from '../diagnostics/format';
import { type Entry, isRenderable } from '../graph/entries';
import type { Unit } from '../project/layout';
import { closure, compareText } from '../support/collections';

export const MANIFEST = 'stylegraph.json';

/** The contents of stylegraph.json. docs/command-line.md is its reference. */
export interface Manifest {
  version: 1;
  css: string[];
  entries: Record<string, { css: string[]; modules: Record<string, string> }>;
  diagnostics: DiagnosticRecord[];
}

export function manifestOf(
  program: Program,
  styling: Styling,
  diagnostics: readonly Diagnostic[],
): Manifest {
  const css = styling.stylesheets.map(({ name }) => `assets/${name}`);
  return {
    version: 1,
    css,
    entries: Object.fromEntries(
      program.graph.entries.map((entry) => [
        entry.name,
        { css, modules: modulesOf(entry, program) },
      ]),
    ),
    diagnostics: diagnostics.map(toRecord),
  };
}

function modulesOf({ reaches, isWild }: Entry, { app, graph }: Program): Record<string, string> {
  const anything = isWild ? app.project.layout.units.filter(isRenderable) : [];
  const targetsOf = (unit: Unit): Unit[] => graph.edges.from.get(unit)!.map((edge) => edge.to);
  const modules = [...closure([...reaches, ...anything], targetsOf)]
    .flatMap((unit) => Object.entries(unit.modules))
    .filter(([specifier]) => !specifier.startsWith('stylesheet:'));
  return Object.fromEntries(modules.sort(([a], [b]) => compareText(a, b)));
}
