import { IndexKeyTable, type IndexKeys } from '../cascade/index-keys';
import { elementSetsOf, type ConditionList, type RuleList, type TargetedRule } from './rule';
import type { Target } from './targets';

/**
 * Makes index keys that find only ties: competitors with the same specificity, of which the later
 * wins. A pass that moves rules and changes no selector can't affect any other pair.
 */
export class Ties {
  readonly #keyTable: IndexKeyTable;
  /** Most rules keep their targets from one pass to the next. */
  readonly #known = new Map<readonly Target[], { conditions: ConditionList; keys: IndexKeys }>();

  /** Later passes may regroup the targets of these rules, but must add none. */
  constructor(rules: RuleList) {
    this.#keyTable = new IndexKeyTable(elementSetsOf(rules));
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
      for (const specificity of selector.specificities)
        styled.push({ box: selector.box, specificity, elementSets });
    }
    const keys = this.#keyTable.of(conditions.list, styled);
    this.#known.set(targets, { conditions, keys });
    return keys;
  }
}
