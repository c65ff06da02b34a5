import type { Condition } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import type { Selector } from '../../shared/css/selector';

/**
 * Whether a rule is inside `@scope`, where the nearer scope wins a tie, whatever the order.
 * https://www.w3.org/TR/css-cascade-6/#cascade-proximity
 */
export function isInScope(conditions: readonly Condition[]): boolean {
  return conditions.some(({ name }) => name === 'scope');
}

/** Replaces the selectors of each `@scope (from) to (to)`. */
export function mapBounds(
  conditions: readonly Condition[],
  map: (selector: Selector) => Selector,
): Condition[] {
  return conditions.map(({ bounds, ...condition }) =>
    bounds
      ? { ...condition, bounds: { from: bounds.from?.map(map), to: bounds.to?.map(map) } }
      : condition,
  );
}

export function keyOfCondition({ name, params, bounds }: Condition): string {
  const { from = [], to = [] } = bounds ?? {};
  return `${name} ${from.length + to.length > 0 ? `${printSelectors(from)})${printSelectors(to)}` : params}`;
}
