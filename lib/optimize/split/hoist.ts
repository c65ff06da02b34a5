import { groupBy } from '../../shared/collections';
import { CompetitorIndex } from '../cascade/competitor-index';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import type { IndexKeys } from '../cascade/index-keys';
import { changed, type RuleList, type TargetedRule } from '../rules/rule';
import type { Ties } from '../rules/ties';
import type { Chunk, FilesMeet } from './chunks';

/**
 * Moves a declaration that must lose to one in an earlier file into that file. If some of its
 * routes don't load that file, it goes to the shared one.
 *
 *     shared: .page > * { top: 0 }       →   shared: .intro { top: 1px }  .page > * { top: 0 }
 *     about:  .intro { top: 1px }
 */
export function hoistLosers(
  rules: RuleList,
  chunks: readonly Chunk[],
  meet: FilesMeet,
  ties: Ties,
): RuleList {
  const indexKeys = ties.indexKeysOf(rules);
  const winners = chunks.map(() => new CompetitorIndex());

  const fileFor = (own: number, keys: IndexKeys, groups: readonly DeclarationGroup[]): number => {
    const earliest = winners.findIndex(
      (index, file) => file < own && meet(file, own) && index.highest(keys, groups) > -Infinity,
    );
    if (earliest < 0) return own;
    const { entries } = chunks[earliest]!;
    const isAlwaysThere = [...chunks[own]!.entries].every((entry) => entries.has(entry));
    // That file meets other files, and the declaration may have to lose to those too.
    return isAlwaysThere ? fileFor(earliest, keys, groups) : 0;
  };

  const hoisted: TargetedRule[] = [];
  for (let i = rules.length - 1; i >= 0; i--) {
    const rule = rules[i]!;
    for (const [file, groups] of groupBy(rule.groups, (group) =>
      fileFor(rule.file, indexKeys[i]!, rule.usesRevertRule ? rule.groups : [group]),
    )) {
      winners[file]!.record(indexKeys[i]!, groups, 0);
      hoisted.push(changed(rule, { file, groups }));
    }
  }
  return hoisted.reverse();
}
