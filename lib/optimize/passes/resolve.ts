import type { GlobalCss } from '../../parse/app';
import { groupBy, unique } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import type { Properties } from '../../shared/css/properties';
import { possibleBoxesOf, tagNameOf, type Selector } from '../../shared/css/selector';
import { isUnknown } from '../../shared/css/specificity';
import { CompetitorIndex } from '../cascade/competitor-index';
import { declarationGroupsOf, type DeclarationGroup } from '../cascade/declaration-groups';
import type { ElementSets } from '../cascade/element-sets';
import { IndexKeyTable, type IndexKeys } from '../cascade/index-keys';
import { possibleSpecificities, specificitiesUnder } from '../cascade/specificities';
import type { ElementSet } from '../cascade/traits';
import { changed, elementSetsOf, isInScope, type RuleList, type TargetedRule } from '../rules/rule';
import { specificitiesOf } from '../rules/targets';

/** A scoped or global rule, at one of the specificities that it may have. */
interface RankedRule {
  keys: IndexKeys;
  groups: readonly DeclarationGroup[];
  specificity: number;
  position: number;
  /** Its specificity and place as one number. Of two competitors, the winner's is never lower. */
  rank: number;
  /** The rank that it would have once resolved. */
  resolvedRank?: number;
  /** Absent for global CSS and inside `@scope`, where nothing is resolved. */
  rule?: TargetedRule;
}

/** The places of a rule: before the scoped CSS, in it, or after it. */
const [BEFORE_ALL, SCOPED, AFTER_ALL] = [0, 1, 2];

const rankOf = (specificity: number, place: number): number => specificity * 3 + place;

/**
 * Replaces a selector with one class, where the template shows which elements it matches.
 *
 *     .card > h2.title { x }   →   .a { x }, with that class on the titles in a card
 *
 * rules/selector-resolver.ts has found the simpler targets. They often have another specificity,
 * so this pass takes them only if the rule still wins and loses against the same competitors,
 * scoped or global. It returns the rules in an order that keeps the winners of the new ties.
 */
export function resolve(
  rules: RuleList,
  globalCss: GlobalCss,
  elementSets: ElementSets,
  properties: Properties,
): RuleList {
  if (globalCss.unread.length > 0 || !rules.some(({ resolved }) => resolved)) return rules;
  const global = globalCss.sheets
    .flatMap(({ items }) => items.filter(isRule))
    .flatMap(({ selectors }) => selectors);
  const keyTable = new IndexKeyTable([
    ...elementSetsOf(rules),
    ...unique(global.map((one) => globalElementsOf(one, elementSets))),
  ]);
  const all = [
    ...rankGlobal(globalCss, keyTable, elementSets, properties),
    ...rules.flatMap((rule) => rankScoped(rule, keyTable)),
  ];
  keyTable.withoutUnshared(all.map(({ keys }) => keys)).forEach((keys, i) => (all[i]!.keys = keys));

  // A rule of unknown specificity may stand anywhere, so its competitors must stay where they are.
  const unknown = new CompetitorIndex();
  for (const { keys, groups, specificity } of all)
    if (isUnknown(specificity)) unknown.record(keys, groups, 0);
  const mayMove = ({ keys, groups }: RankedRule): boolean => unknown.highest(keys, groups) < 0;
  const ranking = all
    .filter(({ specificity }) => !isUnknown(specificity))
    .sort((a, b) => a.specificity - b.specificity || a.position - b.position);

  // A rule's rank may rise as far as that of the lowest rule that beats it…
  const above = new CompetitorIndex();
  for (const ranked of ranking.toReversed()) {
    const { keys, groups, rank, resolvedRank = rank } = ranked;
    if (resolvedRank > rank && mayMove(ranked) && resolvedRank <= -above.highest(keys, groups))
      ranked.rank = resolvedRank;
    above.record(keys, groups, -ranked.rank);
  }
  // …and sink as far as that of the highest rule that it beats.
  const below = new CompetitorIndex();
  for (const ranked of ranking) {
    const { keys, groups, rank, resolvedRank = rank } = ranked;
    if (resolvedRank < rank && mayMove(ranked) && resolvedRank >= below.highest(keys, groups))
      ranked.rank = resolvedRank;
    below.record(keys, groups, ranked.rank);
  }

  const granted = ranking.flatMap(({ rule, rank, resolvedRank }) =>
    rule && rank === resolvedRank ? rule : [],
  );
  const moves = groupBy(granted, ({ targets, resolved }) =>
    Math.sign(specificitiesOf(resolved!)[0]! - specificitiesOf(targets)[0]!),
  );
  const [risen, sunk] = [moves.get(1) ?? [], moves.get(-1) ?? []];
  const [isGranted, hasMoved] = [new Set(granted), new Set([...risen, ...sunk])];
  // A rule that rose must still lose to those at its new specificity. One that sank must still win.
  return [...risen, ...rules.filter((rule) => !hasMoved.has(rule)), ...sunk].map((rule) =>
    isGranted.has(rule) ? changed(rule, { targets: rule.resolved }) : rule,
  );
}

function rankScoped(rule: TargetedRule, keyTable: IndexKeyTable): RankedRule[] {
  const { conditions, groups, position, resolved } = rule;
  const targets = resolved ?? rule.targets;
  const styled = targets.flatMap(({ selector, elementSets }) =>
    selector.boxes.map((box) => ({ box, elementSets })),
  );
  const keys = keyTable.of(conditions.list, styled);
  const resolvedRank = resolved && rankOf(specificitiesOf(resolved)[0]!, SCOPED);
  return specificitiesUnder(conditions.list, specificitiesOf(rule.targets)).flatMap(
    (specificity) => {
      if (isInScope(conditions.list)) return onEitherSide({ keys, groups, specificity });
      const rank = rankOf(specificity, SCOPED);
      return { keys, groups, specificity, position, rank, resolvedRank, rule };
    },
  );
}

function rankGlobal(
  css: GlobalCss,
  keyTable: IndexKeyTable,
  elementSets: ElementSets,
  properties: Properties,
): RankedRule[] {
  return css.sheets.flatMap(({ items, mayComeLast }) =>
    items.filter(isRule).flatMap(({ selectors, declarations, conditions }) => {
      const groups = declarationGroupsOf(declarations, properties);
      return selectors.flatMap((selector) => {
        const sets = [globalElementsOf(selector, elementSets)];
        const styled = possibleBoxesOf(selector).map((box) => ({ box, elementSets: sets }));
        const keys = keyTable.of(conditions, styled);
        const specificities = specificitiesUnder(conditions, possibleSpecificities(selector));
        return specificities.flatMap((specificity) => {
          const sides = onEitherSide({ keys, groups, specificity });
          return mayComeLast || isInScope(conditions) ? sides : sides[0]!;
        });
      });
    }),
  );
}

/** A script may put a global class on any element, so only the tag name narrows it down. */
function globalElementsOf(selector: Selector, elementSets: ElementSets): ElementSet {
  return elementSets.anywhere(tagNameOf(selector));
}

/** If we can't tell whether a rule wins its ties, it counts twice: as the first and as the last. */
function onEitherSide(own: Pick<RankedRule, 'keys' | 'groups' | 'specificity'>): RankedRule[] {
  return [
    { ...own, position: -1, rank: rankOf(own.specificity, BEFORE_ALL) },
    { ...own, position: Number.MAX_SAFE_INTEGER, rank: rankOf(own.specificity, AFTER_ALL) },
  ];
}
