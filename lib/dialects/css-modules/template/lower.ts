import type { Edit, Site } from '../../../compile/program';
import { extraSite, findSites, NO_CLASSES } from '../../../compile/sites';
import type { CompileContext } from '../../../dialect';
import { helpersFor } from '../../../parse/template/helpers';
import { splitWords } from '../../../parse/template/split-words';
import type { Unit } from '../../../project/layout';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { ModuleClasses } from '../classes';
import { unlessRefused } from '../module';
import { moduleOptionsOf } from '../options';
import { lookUpHelperIn, provideLookUp } from '../runtime';
import { LocalClassWriter } from './class-writer';
import type { ResolvedUse } from './uses';

/** A template's sites, with the code that takes the place of each `local-class`. */
export function lowerTemplate(
  unit: Unit,
  uses: readonly ResolvedUse[],
  classes: ModuleClasses,
  context: CompileContext,
): { sites: Site[]; edits: Edit[] } {
  const { app, graph, diagnostics } = context;
  const facts = app.units.get(unit)!;
  const { source } = facts.template!;
  const { keepUnknown = false } = moduleOptionsOf(app.project);
  const { concat } = helpersFor(source, app.project.app);
  const writer = new LocalClassWriter(source, lookUpHelperIn(source), keepUnknown, classes, concat);
  const sites = findSites(unit, facts, graph);
  const byNameEnd = new Map(sites.map((site) => [site.tag?.nameEnd, site]));
  const addSite = (kind: 'argument' | 'name', at: number): Site => {
    sites.push(extraSite(kind, unit, { ...NO_CLASSES, insertion: { at, before: '', after: '' } }));
    return sites.at(-1)!;
  };
  classes.startUnit(unit);

  for (const { use, module } of uses) {
    const site =
      use.kind === 'attribute'
        ? byNameEnd.get(use.nameEnd)
        : addSite(use.kind === 'helper' ? 'name' : 'argument', use.offset);
    if (!site) continue;
    site.generated = writer.edits(use, module?.table ?? new Map(), site);
    if (!keepUnknown) diagnostics.push(...unknownWords({ use, module }, source));
  }
  if (writer.firstLookUp === undefined) return { sites, edits: [] };
  const edits = unlessRefused(source, writer.firstLookUp, diagnostics, () =>
    provideLookUp(source, context),
  );
  return { sites, edits: edits ?? [] };
}

function unknownWords({ use, module }: ResolvedUse, source: SourceFile): Diagnostic[] {
  const unknown = splitWords(use.value).whole.filter(({ name }) => !module?.table.has(name));
  return unknown.map(({ name, start }) => {
    const cause = module
      ? `${module.source.path} has no class \`${name}\``
      : 'This template has no module';
    const fix = 'Remove it. If it is a global class, move it to `class`.';
    return diagnose(source, {
      code: 'unknown-class',
      message: `${cause}, so \`${name}\` is left out.`,
      fix: didYouMean(name, module?.table.keys() ?? [], fix),
      offset: start,
    });
  });
}
