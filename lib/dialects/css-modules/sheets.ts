import { isPossible, Matcher } from '../../compile/matcher';
import type { Sheet } from '../../compile/program';
import { looseOutline } from '../../compile/sites';
import type { App } from '../../parse/app';
import type { SourceItem } from '../../parse/stylesheet/facts';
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
import type { ModuleClasses } from './classes';
import type { CssModule } from './module';
import type { ModuleFacts } from './read';

type Item = Sheet['items'][number];

/** Neighbouring rules make one sheet if they are for the same modules' classes, and so for the same routes. */
export function sheetsOf(
  items: readonly SourceItem[],
  { modules }: ModuleFacts,
  classes: ModuleClasses,
  app: App,
): Sheet[] {
  const outline = looseOutline([], classes.used);
  const matcher = new Matcher(outline);
  const byFile = new Map(modules.map((module) => [module.source.path, module]));

  const withLocals = (selector: Selector): Selector =>
    mapParts(selector, (part) =>
      part.kind === 'class' && classes.ownerOf(part.name) ? localClass(part.name) : part,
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
export function withFreeKeyframes(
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
