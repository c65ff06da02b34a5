import type { CompileContext, Compiled } from '../../dialect';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { unique } from '../../shared/collections';
import { ModuleClasses } from './classes';
import { ignoredOptions, strayUses, unusedClasses } from './problems';
import type { ModuleFacts } from './read';
import { referencesOf } from './references';
import { provideLocal, provideTables } from './runtime';
import { lowerScript } from './script/lower';
import { sheetsOf, withFreeKeyframes } from './sheets';
import { inImportOrder } from './stylesheet/order';
import { lowerTemplate } from './template/lower';

/** Ties the modules' rules to the sites that use their classes. They keep their own order in the cascade. */
export function compileModules(facts: ModuleFacts, context: CompileContext): Compiled {
  const { app, diagnostics } = context;
  // Other packages may compose a v1 addon's classes, so those are left as global ones would be.
  const classes = new ModuleClasses(app.project.layout.folder === 'addon' ? [] : facts.modules);
  const templates = Array.from(facts.templateUses, ([unit, uses]) =>
    lowerTemplate(unit, uses, classes, context),
  );
  const sites = [
    ...templates.flatMap((one) => one.sites),
    ...app.scripts.flatMap((script) => lowerScript(script, facts, classes, context)),
  ];
  provideLocal(context);
  provideTables(facts.modules, context);

  const sheets = [
    ...sheetsOf(facts.joined, facts, classes, app).map((sheet) => ({ ...sheet, keepsUrls: true })),
    ...sheetsOf(bundledRules(facts, context), facts, classes, app),
  ];
  const problems = [
    unusedClasses(sheets, facts, classes, app),
    strayUses(app),
    ignoredOptions(app),
  ];
  for (const problem of problems.flat()) diagnostics.push(problem);
  return {
    sheets: new Map([[undefined, withFreeKeyframes(sheets, facts, classes)]]),
    sites: new Map([[undefined, sites]]),
    edits: templates.flatMap(({ edits }) => edits),
    references: referencesOf(facts, classes, app),
  };
}

function bundledRules(
  { bundled, imported }: ModuleFacts,
  { app, graph }: CompileContext,
): SourceItem[] {
  if (bundled.size === 0) return [];
  const ordered = inImportOrder(app, graph, ({ source }, at) => imported.get(source.path)?.get(at));
  return unique([...ordered, ...bundled.keys()]).flatMap((module) => bundled.get(module) ?? []);
}
