import { isPossible, Matcher } from '../../compile/matcher';
import type { Sheet } from '../../compile/program';
import { looseOutline } from '../../compile/sites';
import type { CompileContext, Compiled } from '../../dialect';
import type { App } from '../../parse/app';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { withPlainScope } from '../../parse/stylesheet/selector-context';
import { groupBy, runsOf, unique } from '../../shared/collections';
import { usedAnimations } from '../../shared/css/animation-names';
import { isKeyframes, isRule, mapSelectors } from '../../shared/css/items';
import {
  allParts,
  isLocalClass,
  localClass,
  mapParts,
  type Selector,
} from '../../shared/css/selector';
import { ModuleClasses } from './classes';
import { fixedNames } from './fixed-names';
import type { CssModule } from './module';
import { ignoredOptions, strayUses, unusedClasses } from './problems';
import type { ModuleFacts } from './read';
import { referencesOf } from './references';
import { provideLocal, provideTables } from './runtime';
import { lowerScript } from './script/lower';
import { inImportOrder } from './stylesheet/order';
import { lowerTemplate } from './template/lower';

/** Ties the modules' rules to the sites that use their classes. They keep their own order in the cascade. */
export function compileModules(facts: ModuleFacts, context: CompileContext): Compiled {
  const { app, diagnostics } = context;
  // Other packages may compose a v1 addon's classes, so those are left as global ones would be.
  const classes = new ModuleClasses(
    app.project.layout.folder === 'addon' ? [] : facts.modules,
    fixedNames(facts),
  );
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

function bundledRules({ bundled, imported }: ModuleFacts, { graph }: CompileContext): SourceItem[] {
  if (bundled.size === 0) return [];
  const ordered = inImportOrder(graph, (file, at) => imported.get(file)?.get(at));
  return unique([...ordered, ...bundled.keys()]).flatMap((module) => bundled.get(module) ?? []);
}

type Item = Sheet['items'][number];

/** Neighbouring rules make one sheet if they are for the same modules' classes, and so for the same routes. */
export function sheetsOf(
  items: readonly SourceItem[],
  { modules }: ModuleFacts,
  classes: ModuleClasses,
  app: App,
): Sheet[] {
  const outline = looseOutline(classes.used);
  const matcher = new Matcher(outline);
  const byFile = new Map(modules.map((module) => [module.source.path, module]));

  const withLocals = (selector: Selector): Selector =>
    mapParts(selector, (part) =>
      part.kind === 'class' && classes.ownerOf(part.name)
        ? localClass(part.name)
        : withPlainScope(part),
    );
  const scoped = (item: SourceItem): Item => {
    if (!isRule(item)) return item;
    const rule = mapSelectors(item, withLocals);
    return { ...rule, canMatch: rule.selectors.map((one) => isPossible(matcher.selector(one))) };
  };
  const ownersOf = (item: Item): CssModule[] => {
    const named = isRule(item) ? item.selectors.flatMap(allParts).filter(isLocalClass) : [];
    if (named.length > 0) return named.map(({ name }) => classes.ownerOf(name)!);
    return [byFile.get(item.origin.file) ?? []].flat();
  };

  return runsOf(items.map(scoped), ownersOf).map(({ keys: owners, values }) => {
    const users = unique(owners.flatMap((module) => [...(classes.users.get(module) ?? [])]));
    // A library's sheet ships only with its units, and one without users may still have global rules.
    const isShared = users.includes(undefined) || (users.length === 0 && app.project.host.library);
    const units = isShared ? app.project.layout.units : users.filter((unit) => unit !== undefined);
    return { units, items: values, outline, keyframes: new Set(), writtenNames: classes.written };
  });
}

/** Lets the optimizer rename the keyframes that only their own sheet plays. */
function withFreeKeyframes(
  sheets: readonly Sheet[],
  { modules }: ModuleFacts,
  classes: ModuleClasses,
): Sheet[] {
  const local = new Set(modules.flatMap(({ keyframes }) => [...keyframes.keys()]));
  if (local.size === 0) return [...sheets];
  const definedIn = ({ items }: Sheet): string[] =>
    items.filter(isKeyframes).map(({ params }) => params);
  const mentions = groupBy(
    sheets.flatMap((sheet) => unique([...usedAnimations(sheet.items), ...definedIn(sheet)])),
    (name) => name,
  );
  const isFree = (name: string): boolean =>
    local.has(name) &&
    mentions.get(name)!.length === 1 &&
    !classes.handedOut.has(name) &&
    !classes.used.has(name);
  return sheets.map((sheet) => ({ ...sheet, keyframes: new Set(definedIn(sheet).filter(isFree)) }));
}
