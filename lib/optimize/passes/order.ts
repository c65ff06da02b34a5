import { compareText, groupBy, upsert } from '../../shared/collections';
import { CompetitorIndex } from '../cascade/competitor-index';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import { changed, type RuleList } from '../rules/rule';
import type { Ties } from '../rules/ties';

/** Properties that are often set together stand together, from the outside of the box inwards. */
const FAMILIES = `
  -- position top right bottom left inset z-index display grid flex align justify place gap column row
  order width min-width max-width height min-height max-height margin padding overflow background
  border box-shadow outline color font line-height letter text white-space opacity cursor transform
  transition animation`
  .trim()
  .split(/\s+/);

/**
 * Puts rules and declarations in an order that compresses well. Takes them in one that keeps every winner.
 *
 *     @media print { .a { x } }               .b { top: 0; color: red }
 *     .b { color: red; top: 0 }          →    @media print { .a { x }  .c { y } }
 *     @media print { .c { y } }
 *
 * Declarations are sorted alike in every rule, which makes one long repeat of many short ones. The
 * rules of a component stay together, as they have the most in common. Those under the same at-rule
 * are gathered, so that it is written once.
 */
export function inCompressibleOrder(rules: RuleList, ties: Ties): RuleList {
  const bySource = rules.toSorted(
    (a, b) =>
      Math.sign(a.conditions.key.length) - Math.sign(b.conditions.key.length) ||
      a.position - b.position,
  );
  const preferred = [...groupBy(bySource, ({ conditions }) => conditions).values()].flat();
  const positions = new Map(preferred.map((rule, i) => [rule, i]));

  const families = new Map<string, number>();
  const rankOf = (group: DeclarationGroup): number =>
    upsert(families, group.key, () => familyOf(group));
  const byFamily = (a: DeclarationGroup, b: DeclarationGroup): number =>
    rankOf(a) - rankOf(b) || compareText(a.key, b.key);
  const indexKeys = ties.indexKeysOf(rules);
  const losers = new CompetitorIndex();
  return rules
    .map((rule, i) => {
      // No rule may come before one that it has to beat.
      const position = Math.max(positions.get(rule)!, losers.highest(indexKeys[i]!, rule.groups));
      losers.record(indexKeys[i]!, rule.groups, position);
      return { rule, position };
    })
    .sort((a, b) => a.position - b.position)
    .map(({ rule }) => changed(rule, { groups: rule.groups.toSorted(byFamily) }));
}

function familyOf({ key }: DeclarationGroup): number {
  const family = FAMILIES.findIndex((start) => key.startsWith(start));
  return family < 0 ? FAMILIES.length : family;
}
