import type { Site, Slot } from '../../../compile/program';
import { groupBy, unique } from '../../../shared/collections';
import type { BemNames } from '../stylesheet/bem-names';
import { stylesOf, type Applied, type Test } from './applied';

/** An element's classes as a tree: those that it has here, and what is decided next. */
export interface Choices {
  slot: Slot;
  aliases: string[];
  forks: Fork[];
}

export interface Fork {
  /** The first of its tests. They differ only in their outcome. */
  test: Test;
  branches: Map<Test['outcome'], Choices>;
}

/**
 * Gives a site one slot for each way that its tests can come out.
 *
 *     block:class="tab" block:open={{@open}}   →   [tabs__tab], and if @open, [tabs__tab--open]
 */
export function choicesOf(
  applied: readonly Applied[],
  site: Site,
  names: BemNames,
  depth = 0,
  branch = '',
): Choices {
  const styles = applied.filter(({ when }) => when.length === depth).flatMap(stylesOf);
  const slot = {
    site,
    branch,
    words: [],
    classes: unique(styles.map((style) => names.classOf(style))),
  };
  if (slot.classes.length > 0) site.slots.push(slot);

  const later = applied.filter(({ when }) => when.length > depth);
  const forks = [...groupBy(later, ({ when }) => when[depth]!.choice).values()].map(
    (same, i): Fork => {
      const outcomes = [...groupBy(same, ({ when }) => when[depth]!.outcome)];
      return {
        test: same[0]!.when[depth]!,
        branches: new Map(
          outcomes.map(([outcome, some], j) => [
            outcome,
            choicesOf(some, site, names, depth + 1, `${branch}${i}.${j}t`),
          ]),
        ),
      };
    },
  );
  return { slot, aliases: unique(styles.flatMap((style) => names.aliasesOf(style))), forks };
}
