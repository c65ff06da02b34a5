import type { Program, Sheet } from '../../compile/program';
import { groupBy, wordSet } from '../../shared/collections';
import { keyframesName, renameAnimations, usedAnimations } from '../../shared/css/animation-names';
import { isKeyframes, type AtRule, type Item } from '../../shared/css/items';
import { keyframesSpelling, shortNames } from './names/short-names';

/** Words that can't name keyframes, or would be read as something else in `animation`. */
const KEYWORDS = wordSet('none auto ease both unset');

/**
 * Drops local keyframes that nothing plays, shares equal ones, and gives the rest short names.
 *
 *     card:  @keyframes card-fade { x }  @keyframes card-unused { y }   →   @keyframes a { x }
 *     menu:  @keyframes menu-fade { x }
 */
export function optimizeKeyframes(sheets: readonly Sheet[], program: Program): Sheet[] {
  if (sheets.every(({ keyframes }) => keyframes.size === 0)) return [...sheets];
  const all = sheets.flatMap(({ items }) => items);
  const taken = new Set([
    ...program.app.globalCss.names,
    ...usedAnimations(all),
    ...all.filter(isKeyframes).map(({ params }) => keyframesName(params)),
  ]);
  const names = shortNames(
    keyframesSpelling(program),
    (name) => taken.has(name) || KEYWORDS.has(name),
  );
  const shared = new Map<string, string>();

  return sheets.map((sheet) => {
    if (sheet.keyframes.size === 0) return sheet;
    const used = usedAnimations(sheet.items);
    // A name in a custom property can be read from any other stylesheet, so it stays as it is.
    const inVariables = usedAnimations(sheet.items, (property) => property.startsWith('--'));
    const isLocal = (item: Item): item is AtRule =>
      isKeyframes(item) && sheet.keyframes.has(item.params) && !inVariables.has(item.params);
    const renamed = new Map<string, string>();
    const needed = new Set<Item>();

    for (const [name, definitions] of groupBy(
      sheet.items.filter(isLocal),
      ({ params }) => params,
    )) {
      if (!used.has(name)) continue;
      const text = JSON.stringify(definitions, (key, value) =>
        key === 'origin' || value === name ? undefined : value,
      );
      const twin = shared.get(text);
      // Equal keyframes of one sheet stay apart: switching between them restarts an animation.
      const canShare = twin !== undefined && ![...renamed.values()].includes(twin);
      renamed.set(name, canShare ? twin : names.next().value);
      if (canShare) continue;
      shared.set(text, renamed.get(name)!);
      for (const definition of definitions) needed.add(definition);
    }

    const items = sheet.items.filter((item) => !isLocal(item) || needed.has(item));
    return {
      ...sheet,
      items: renameAnimations(items, (name) => renamed.get(name)),
      keyframes: new Set(renamed.values()),
    };
  });
}
