import type { Generated, GeneratedEdit, Sheet, Site } from '../../compile/program';
import { extraSite, findSites, looseOutline, NO_CLASSES } from '../../compile/sites';
import type { CompileContext } from '../../dialect';
import type { Parsed } from '../../parse/app';
import { splitClasses } from '../../parse/class-list';
import type { ScriptFacts } from '../../parse/script/facts';
import { splitWords } from '../../parse/template/split-words';
import type { Unit } from '../../project/layout';
import { diagnose } from '../../shared/diagnostics/diagnostic';
import { Refusal } from '../../shared/diagnostics/refusal';
import { didYouMean } from '../../shared/diagnostics/suggest';
import type { ModuleClasses } from './classes';
import { moduleFilesOf } from './files';
import type { CssModule } from './module';
import { moduleOptionsOf } from './options';
import type { ModuleFacts } from './read';
import { lookUpHelperIn, provideLookUp, standInFor } from './runtime';
import { tableEdit, withConvention } from './script/table-writer';
import { keysInTemplates, scriptUses } from './script/uses';
import { wrapperEdits } from './script/wrapper-classes';
import { LocalClassWriter } from './template/class-writer';
import type { LocalClassUse } from './template/uses';

/** Gives the app's templates and scripts their sites, with the code that puts the classes there. */
export function lowerUses(
  facts: ModuleFacts,
  classes: ModuleClasses,
  context: CompileContext,
): Sheet[] {
  const { app } = context;
  const sheetOf = (unit: Unit | undefined, sites: Site[]): Sheet[] =>
    sites.length > 0
      ? [
          {
            units: unit ? [unit] : [],
            items: [],
            outline: looseOutline(sites),
            keyframes: new Set(),
          },
        ]
      : [];
  return [
    ...[...facts.templateUses].flatMap(([unit, uses]) =>
      sheetOf(unit, lowerTemplate(unit, uses, classes, context)),
    ),
    ...app.scripts.flatMap((script) =>
      sheetOf(script.owner, lowerScript(script, facts, classes, context)),
    ),
  ];
}

function lowerTemplate(
  unit: Unit,
  uses: [LocalClassUse, CssModule | undefined][],
  classes: ModuleClasses,
  context: CompileContext,
): Site[] {
  const { app, graph, diagnostics } = context;
  const { source } = app.units.get(unit)!.template!;
  const { keepUnknown = false } = moduleOptionsOf(app.project);
  const writer = new LocalClassWriter(source, lookUpHelperIn(source), keepUnknown, classes);
  const sites = findSites(unit, app.units.get(unit)!, graph);
  const byNameEnd = new Map(sites.map((site) => [site.tag?.nameEnd, site]));
  const added = (kind: 'argument' | 'name', at: number): Site =>
    sites[
      sites.push(
        extraSite(kind, unit, { ...NO_CLASSES, insertion: { at, before: '', after: '' } }),
      ) - 1
    ]!;
  classes.startUnit(unit);

  for (const [use, module] of uses) {
    const site =
      use.kind === 'attribute'
        ? byNameEnd.get(use.nameEnd)
        : added(use.kind === 'helper' ? 'name' : 'argument', use.offset);
    if (!site) continue;
    site.generated = writer.edits(use, module?.table ?? new Map(), site);
    for (const { name, start } of keepUnknown ? [] : splitWords(use.value).whole) {
      if (module?.table.has(name)) continue;
      diagnostics.push(
        diagnose(source, {
          code: 'unknown-class',
          message: `${module ? `${module.source.path} has no class \`${name}\`` : 'This template has no module'}, so \`${name}\` is left out.`,
          fix: didYouMean(
            name,
            module?.table.keys() ?? [],
            'Remove it. If it is a global class, move it to `class`.',
          ),
          offset: start,
        }),
      );
    }
  }
  if (writer.needsHelper) added('name', 0).generated = provideLookUp(source, context);
  return sites;
}

function lowerScript(
  script: Parsed<ScriptFacts>,
  { imported, ofUnits, units }: ModuleFacts,
  classes: ModuleClasses,
  { app, diagnostics }: CompileContext,
): Site[] {
  const { source, facts, owner } = script;
  const uses = scriptUses.get(facts.imports);
  if (!uses || (owner && !units.has(owner))) return [];
  const template = owner && app.units.get(owner)!.template;
  const sites: Site[] = [];
  classes.startUnit(owner);

  /** What a script has may end up on any element. */
  const lower = (
    at: number,
    editsOf: (put: (entry: string) => Generated) => GeneratedEdit[],
  ): void => {
    const list = { ...NO_CLASSES, insertion: { at, before: '', after: '' } };
    const site = {
      ...extraSite('name', owner ?? app.project.layout.units[0]!, list),
      file: source.path,
    };
    try {
      site.generated = editsOf((entry) => classes.put([entry], site, `${site.slots.length}.`));
      if (site.generated.length > 0) sites.push(site);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      diagnostics.push(
        diagnose(source, {
          code: 'invalid-module',
          message: error.message,
          fix: error.fix,
          offset: at,
        }),
      );
    }
  };

  for (const one of uses.imports) {
    lower(one.start, (put) => {
      const module = imported.get(source.path)?.get(one.start);
      const standIn = module || !moduleFilesOf(app.project).isChosen ? undefined : standInFor(one);
      if (!module)
        return standIn === undefined
          ? []
          : [{ start: one.start, end: one.end, code: [standIn], keepsLines: true }];

      const inTemplates =
        template?.source.path === source.path
          ? one.names.map(({ local, key }) => (key ? [] : keysInTemplates(local, template)))
          : [];
      const lists = [one.keys, ...inTemplates];
      const keys = lists.every((list) => list !== undefined) ? lists.flat() : undefined;
      const isOfClasses = (value: string): boolean =>
        splitClasses(value).some((word) => classes.ownerOf(word));
      const entry = (value: string): Generated =>
        isOfClasses(value) ? ['"', ...put(value), '"'] : (put(value), [JSON.stringify(value)]);
      return [
        tableEdit(
          one,
          keys,
          withConvention(module.table, moduleOptionsOf(app.project).localsConvention),
          entry,
        ),
      ];
    });
  }
  const table = owner && ofUnits.get(owner)?.table;
  for (const use of uses.wrapper)
    lower(use.start, (put) =>
      wrapperEdits(use, script, (word) => splitClasses(table?.get(word) ?? ''), put),
    );
  return sites;
}
