import { CompetitorIndex } from '../cascade/competitor-index';
import { changed, type RuleList, type TargetedRule } from './rule';
import type { Ties } from './ties';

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
