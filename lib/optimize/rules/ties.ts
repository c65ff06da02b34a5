import { isUnknown, UNKNOWN_SPECIFICITY } from '../../shared/css/specificity';
import { once } from '../../shared/lazy';
import { CompetitorIndex } from '../cascade/competitor-index';
import { IndexKeyTable, type IndexKeys } from '../cascade/index-keys';
import { specificitiesUnder } from '../cascade/specificities';
import {
  changed,
  elementSetsOf,
  type ConditionList,
  type RuleList,
  type TargetedRule,
} from './rule';
import { specificitiesOf, type Target } from './targets';

/**
 * Makes index keys that find only ties: competitors with the same specificity, of which the later
 * wins. A pass that moves rules and changes no selector can't affect any other pair.
 */
export class Ties {
  readonly #keyTable: IndexKeyTable;
  /** All that the rules have. A rule whose own is unknown may tie at any of them. */
  readonly #allSpecificities: () => ReadonlySet<number>;
  /** Most rules keep their targets from one pass to the next. */
  readonly #known = new Map<readonly Target[], { conditions: ConditionList; keys: IndexKeys }>();

  /** Later passes may regroup the targets of these rules, but must add none. */
  constructor(rules: RuleList) {
    this.#keyTable = new IndexKeyTable(elementSetsOf(rules));
    this.#allSpecificities = once(() =>
      new Set(
        rules.flatMap(({ targets, resolved = [] }) => specificitiesOf([...targets, ...resolved])),
      ).add(UNKNOWN_SPECIFICITY),
    );
  }

  /** The keys of each rule, for finding its ties with the others in this list. */
  indexKeysOf(rules: RuleList): IndexKeys[] {
    return this.#keyTable.withoutUnshared(rules.map((rule) => this.#keysOf(rule)));
  }

  #keysOf({ conditions, targets }: TargetedRule): IndexKeys {
    const known = this.#known.get(targets);
    if (known?.conditions === conditions) return known.keys;
    const styled = [];
    for (const { selector, elementSets } of targets) {
      const own = specificitiesUnder(conditions.list, selector.specificities);
      for (const specificity of own.some(isUnknown) ? this.#allSpecificities() : own)
        for (const box of selector.boxes) styled.push({ box, specificity, elementSets });
    }
    const keys = this.#keyTable.of(conditions.list, styled);
    this.#known.set(targets, { conditions, keys });
    return keys;
  }
}

/**
 * Works out how far each rule may move. The CSS is written level by level, and the rules of one
 * level can stand in any order. Each rule gets a range of levels that starts after those of the
 * rules it beats in a tie, and ends before those of the rules that beat it. So any choice within
 * the ranges keeps every winner. For `<p class="a b c">`:
 *
 *     .a { color: red }    →   level 0
 *     .b { color: blue }   →   level 1 and up
 *     .c { margin: 0 }     →   level 0 and up
 */
export function withLevels(rules: RuleList, ties: Ties): RuleList {
  const indexKeys = ties.indexKeysOf(rules);

  const losers = new CompetitorIndex();
  const firsts = rules.map(({ groups }, i) => {
    const first = Math.max(0, losers.highest(indexKeys[i]!, groups) + 1);
    losers.record(indexKeys[i]!, groups, first);
    return first;
  });

  const winners = new CompetitorIndex();
  const result: TargetedRule[] = [];
  for (let i = rules.length - 1; i >= 0; i--) {
    const { groups } = rules[i]!;
    const last = -winners.highest(indexKeys[i]!, groups) - 1;
    result.push(changed(rules[i]!, { levels: [firsts[i]!, last] }));
    winners.record(indexKeys[i]!, groups, -firsts[i]!);
  }
  return result.reverse();
}

/** Puts each rule at the first of its levels, which gives an order that keeps every winner. */
export function byLevel(rules: RuleList): RuleList {
  return rules.toSorted((a, b) => a.levels[0] - b.levels[0]);
}
