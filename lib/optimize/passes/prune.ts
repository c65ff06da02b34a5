import type { Program, ScopedRule, Sheet } from '../../compile/program';
import { prunedUnits } from '../../graph/pruned';
import { isRule } from '../../shared/css/items';
import { isAnyOf, type Part, type Selector } from '../../shared/css/selector';
import { isPortable } from '../cascade/portable-selectors';
import { isOurs } from '../rules/targets';

/** Drops the selectors that can never match, and those of components that the build leaves out. */
export function prune(program: Program): Sheet[] {
  const leftOut = new Set(prunedUnits(program));
  return program.sheets.map((sheet) =>
    pruned(
      sheet,
      sheet.units.some((unit) => !leftOut.has(unit)),
    ),
  );
}

function pruned(sheet: Sheet, isShipped: boolean): Sheet {
  const items = sheet.items.flatMap((item): Sheet['items'] => {
    if (!isRule(item) || (isShipped && !item.canMatch.includes(false))) return [item];
    const canMatch = item.selectors.map(
      (selector, i) => item.canMatch[i]! && (isShipped || !needsOwnElement(selector)),
    );
    return canMatch.includes(true) ? [withoutDead({ ...item, canMatch })] : [];
  });
  return { ...sheet, items };
}

/** Whether a selector can match only while its own template is on the page. */
export function needsOwnElement(selector: Selector): boolean {
  const isAnchor = (part: Part): boolean =>
    isOurs(part) ||
    (part.kind === 'pseudo' &&
      (isAnyOf(part) || part.name === 'has') &&
      !!part.selectors?.every(needsOwnElement));
  return selector.some(({ parts }) => parts.some(isAnchor));
}

/** A dead selector that some browser refuses stays, since there it voids the live ones too. */
function withoutDead(rule: ScopedRule): ScopedRule {
  const stays = rule.selectors.map((selector, i) => rule.canMatch[i]! || !isPortable(selector));
  return {
    ...rule,
    selectors: rule.selectors.filter((_, i) => stays[i]),
    canMatch: rule.canMatch.filter((_, i) => stays[i]),
  };
}
