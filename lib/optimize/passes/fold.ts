import type { Properties } from '../../shared/css/properties';
import { changed, targetsKey, type Block } from '../rules/targeted-rule';
import { atomsOf } from '../cascade/declaration-groups';
import { Sweep } from '../cascade/competitor-index';
import type { Ties } from '../rules/ties';

/**
 * Makes one rule of those that meet on the same elements, where nothing that competes stands between.
 *
 *     .foo { margin: 0 }  .bar { margin-top: 1px }   →   .a { margin: 0; margin-top: 1px }
 */
export function fold(blocks: readonly Block[], properties: Properties, ties: Ties): Block[] {
  const subjects = ties.among(blocks);
  const sweep = new Sweep();
  const groups: Block[][] = [];
  const latest = new Map<string, number>();

  blocks.forEach((block, i) => {
    const key = block.isSealed ? `sealed ${i}` : targetsKey(block);
    let at = latest.get(key);
    if (at === undefined || sweep.highest(subjects[i]!, block.atoms) > at)
      latest.set(key, (at = groups.push([]) - 1));
    groups[at]!.push(block);
    sweep.record(subjects[i]!, block.atoms, at);
  });

  return groups.map((group) => {
    if (group.length === 1) return group[0]!;
    const declarations = group.flatMap(({ atoms }) => atoms.flatMap((atom) => atom.declarations));
    const origins = group.flatMap((block) => block.origins);
    return changed(group[0]!, { atoms: atomsOf(declarations, properties), origins });
  });
}
