import type { Program, Sheet } from '../../../compile/program';
import type { GlobalSheet } from '../../../parse/app';
import { append, groupBy, unique } from '../../../shared/collections';
import { boundsOf, isRule, type Item, type Rule } from '../../../shared/css/items';
import { allParts, type ClassPart, type Selector } from '../../../shared/css/selector';
import { perObject } from '../../../shared/lazy';

/** A rule as the build has it. A global one has no sheet. */
export interface CompiledRule {
  rule: Rule & { canMatch?: boolean[] };
  sheet?: Sheet;
}

export interface RuleIndex {
  sheet?: Sheet;
  rules: CompiledRule[];
  byFile: ReadonlyMap<string, CompiledRule[]>;
  byClass: ReadonlyMap<string, CompiledRule[]>;
}

/** A sheet that an edit has not touched is the same object in the next check. */
export const rulesOf = perObject((sheet: Sheet) => indexOf(sheet.items, sheet));
const indexOfGlobal = perObject((items: GlobalSheet['items']) => indexOf(items));

export function allRulesOf({ sheets, app }: Program): RuleIndex[] {
  return [...sheets.map(rulesOf), ...globalRulesOf(app.globalCss.sheets)];
}

function globalRulesOf(sheets: readonly GlobalSheet[]): RuleIndex[] {
  // The rules of a plain `<style>` don't know their place in its file.
  return sheets.filter(({ file }) => file).map(({ items }) => indexOfGlobal(items));
}

export function classesOf({ rule }: CompiledRule): ClassPart[] {
  return [...rule.selectors, ...boundsOf(rule.conditions)].flatMap(classesIn);
}

export function classesIn(selector: Selector): ClassPart[] {
  return allParts(selector).filter((part) => part.kind === 'class');
}

/** The name that the author gave a class. Nothing for one that scoping added. */
export function writtenName(
  { name, isLocal, isMarker }: ClassPart,
  sheet?: Sheet,
): string | undefined {
  if (isMarker) return undefined;
  return isLocal ? sheet?.writtenNames?.get(name) : name;
}

function indexOf(items: readonly Item[], sheet?: Sheet): RuleIndex {
  const rules = items.filter(isRule).map((rule) => ({ rule, sheet }));
  const byClass = new Map<string, CompiledRule[]>();
  for (const one of rules)
    for (const name of unique(classesOf(one).map((part) => part.name))) append(byClass, name, one);
  return { sheet, rules, byClass, byFile: groupBy(rules, ({ rule }) => rule.origin.file) };
}
