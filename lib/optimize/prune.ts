import { isPortable } from '../cascade/portable';
import type { Program, ScopedRule, Sheet } from '../compile/program';
import { isRule } from '../css/items';
import { isAnyOf, type Part, type Selector } from '../css/selector';
import { isOurs } from './targets';

/** Drops the selectors that can never match, and those of components that nothing renders. */
export function prune({ graph }: Program, sheet: Sheet): Sheet {
  const isReached = sheet.units.some((unit) => graph.reachable.has(unit));
  const items = sheet.items.flatMap((item): Sheet['items'] => {
    if (!isRule(item) || (isReached && !item.canMatch.includes(false))) return [item];
    const canMatch = item.selectors.map(
      (selector, i) => item.canMatch[i]! && (isReached || !needsOwnElement(selector)),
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
