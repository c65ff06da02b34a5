import { isPossible, Matcher } from '../../compile/matcher';
import type { Sheet } from '../../compile/program';
import { looseOutline } from '../../compile/sites';
import type { CompileContext } from '../../dialect';
import type { App } from '../../parse/app';
import { classesInSelector } from '../../parse/class-list';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { splitList } from '../../parse/stylesheet/selector-list';
import { diagnoseOption } from '../../project/settings';
import { groupBy, unique } from '../../shared/collections';
import { usedAnimations } from '../../shared/css/animation-names';
import { isKeyframes, isRule, mapSelectors } from '../../shared/css/items';
import {
  allParts,
  isLocalClass,
  localClass,
  mapParts,
  type Selector,
} from '../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { ModuleClasses } from './classes';
import type { CssModule } from './module';
import { moduleOptionsOf } from './options';
import type { ModuleFacts } from './read';
import { referencesOf } from './references';
import { provideLocal, provideTables } from './runtime';
import { lowerUses } from './sites';
import { inImportOrder } from './stylesheet/order';

/** Ties the modules' rules to the sites that use their classes. They keep their own order in the cascade. */
export function compileModules(
  facts: ModuleFacts,
  context: CompileContext,
): Map<undefined, Sheet[]> {
  const { app, graph, diagnostics } = context;
  const classes = new ModuleClasses(facts.modules);
  const withSites = lowerUses(facts, classes, context);
  provideLocal(context);
  provideTables(facts.modules, context);

  const imported =
    facts.bundled.size === 0
      ? []
      : inImportOrder(app, graph, ({ source }, at) => facts.imported.get(source.path)?.get(at));
  const bundled = unique([...imported, ...facts.bundled.keys()]).flatMap(
    (module) => facts.bundled.get(module) ?? [],
  );
  const sheets = [
    ...sheetsOf(facts.joined, facts, classes, app).map((sheet) => ({ ...sheet, keepsUrls: true })),
    ...sheetsOf(bundled, facts, classes, app),
  ];
  for (const warning of warningsOf(sheets, facts, classes, app)) diagnostics.push(warning);
  const withReferences: Sheet = {
    units: [],
    items: [],
    outline: looseOutline([]),
    keyframes: new Set(),
    references: referencesOf(facts, classes, app),
  };
  const all = [...withFreeKeyframes(sheets, facts, classes), ...withSites, withReferences];
  return new Map([[undefined, all]]);
}

/** Neighbouring rules make one sheet if they are for the same modules' classes, and so for the same routes. */
function sheetsOf(
  items: readonly SourceItem[],
  { modules }: ModuleFacts,
  classes: ModuleClasses,
  app: App,
): Sheet[] {
  const outline = looseOutline([], classes.used);
  const matcher = new Matcher(outline);
  const byFile = new Map(modules.map((module) => [module.source.path, module]));
  const local = (selector: Selector): Selector =>
    mapParts(selector, (part) =>
      part.kind === 'class' && classes.ownerOf(part.name) ? localClass(part.name) : part,
    );

  const runs: { owners: CssModule[]; items: Sheet['items'] }[] = [];
  for (const written of items) {
    const item = isRule(written) ? mapSelectors(written, local) : written;
    const named = isRule(item)
      ? item.selectors
          .flatMap(allParts)
          .filter(isLocalClass)
          .map(({ name }) => classes.ownerOf(name)!)
      : [];
    const owners = unique(named.length > 0 ? named : [byFile.get(item.origin.file) ?? []].flat());
    const last = runs.at(-1);
    if (last?.owners.length !== owners.length || owners.some((one) => !last.owners.includes(one)))
      runs.push({ owners, items: [] });
    runs
      .at(-1)!
      .items.push(
        isRule(item)
          ? { ...item, canMatch: item.selectors.map((one) => isPossible(matcher.selector(one))) }
          : item,
      );
  }

  return runs.map(({ owners, items }) => {
    const users = unique(owners.flatMap((module) => [...(classes.users.get(module) ?? [])]));
    const units = users.every((unit) => unit !== undefined) ? users : app.project.layout.units;
    return { units, items, outline, keyframes: new Set(), writtenNames: classes.written };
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

function warningsOf(
  sheets: readonly Sheet[],
  { ofUnits }: ModuleFacts,
  classes: ModuleClasses,
  app: App,
): Diagnostic[] {
  // Any other module may be a Sass partial, or a library of classes.
  const ofTemplates = new Set(ofUnits.values());
  const warned = new Set<string>();
  const warnings = sheets
    .flatMap(({ items }) => items.filter(isRule))
    .flatMap(({ selectors, canMatch, origin, declarations }) =>
      selectors.flatMap((selector, i) => {
        const unused =
          !canMatch[i] &&
          declarations.length > 0 &&
          allParts(selector)
            .filter(isLocalClass)
            .find(({ name }) => !classes.used.has(name));
        const module = unused && classes.ownerOf(unused.name)!;
        if (
          !module ||
          !ofTemplates.has(module) ||
          module.source.path !== origin.file ||
          warned.has(unused.name) ||
          app.project.host.library
        )
          return [];
        warned.add(unused.name);
        const name = module.classes.get(unused.name);
        return diagnose(module.source, {
          code: 'unused-rule',
          message: `\`.${name}\` never matches: no \`local-class\`, script or \`composes\` uses it.`,
          fix: `Remove its rules. If it is a global class, write \`:global(.${name})\`.`,
          offset: selectorWith(name!, module.source.text, origin.offset),
        });
      }),
    );

  if (!moduleOptionsOf(app.project).generateScopedName) return warnings;
  const { source, offset } = diagnoseOption(app.project.files, {
    key: 'generateScopedName',
    message: '',
    fix: '',
  });
  const message =
    '`generateScopedName` names classes only in development. Production has short names of its own.';
  return [
    ...warnings,
    diagnose(source, {
      code: 'ignored-option',
      message,
      fix: 'Write `:global(.name)` for a class that needs a fixed name.',
      offset,
    }),
  ];
}

/** In the list of selectors that starts at `offset`, where the one with that class does. */
function selectorWith(name: string, text: string, offset: number): number {
  const list = splitList(text.slice(offset, text.indexOf('{', offset)));
  const found = list.find((one) => classesInSelector(one.text).includes(name));
  return offset + (found ? found.at + found.text.search(/\S/) : 0);
}
