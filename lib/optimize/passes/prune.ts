import type { Program, ScopedRule, Sheet } from '../../compile/program';
import { prunedUnits } from '../../graph/pruned';
import { flatMap } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import { isPortable } from '../cascade/portable-selectors';
import { needsOwnElement } from '../rules/our-classes';

/**
 * Drops the selectors that can never match, and those of components that the build leaves out.
 *
 *     .title, .unused { x }  .unused { y }   →   .title { x }
 */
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
  const items = flatMap(sheet.items, (item): Sheet['items'] => {
    if (!isRule(item) || (isShipped && !item.canMatch.includes(false))) return [item];
    const canMatch = item.selectors.map(
      (selector, i) => item.canMatch[i]! && (isShipped || !needsOwnElement(selector)),
    );
    return canMatch.includes(true) ? [withoutUnused({ ...item, canMatch })] : [];
  });
  return { ...sheet, items };
}

/**
 * An unused selector stays if some browser refuses it, since there it voids the whole list.
 * https://www.w3.org/TR/selectors-4/#invalid
 */
function withoutUnused(rule: ScopedRule): ScopedRule {
  const stays = rule.selectors.map((selector, i) => rule.canMatch[i]! || !isPortable(selector));
  return {
    ...rule,
    selectors: rule.selectors.filter((_, i) => stays[i]),
    canMatch: rule.canMatch.filter((_, i) => stays[i]),
  };
}
