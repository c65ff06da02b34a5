import { append } from '../../../shared/collections';
import { canShareList, changed, overlapOf, scopeKey, type Block } from '../../rules/targeted-rule';
import { costOfAiming, costOfRepeating, RULE } from '../../rules/costs';
import type { Target } from '../../rules/targets';
import { merged } from './merge';

/**
 * Copies a small shared rule into the rules that its elements have anyway, when that is cheaper
 * than a second class on each.
 *
 *     .ab { x }  .a { y }  .b { z }   →   .a { x; y }  .b { x; z }
 */
export function dissolve(blocks: readonly Block[]): Block[] {
  const result: (Block | undefined)[] = [...blocks];
  // A block can be part of another's targets only if its first one is.
  const byFirstTarget = new Map<Target, number[]>();
  blocks.forEach((block, i) => canShareList(block) && append(byFirstTarget, block.targets[0]!, i));

  for (const i of blocks.keys()) {
    const block = result[i]!;
    if (block.targets.length < 2 || !canShareList(block)) continue;
    const uncovered = new Set(block.targets);
    const fitsInside = (j: number, other = result[j]): boolean =>
      j !== i &&
      !!other &&
      scopeKey(other) === scopeKey(block) &&
      !!overlapOf(other.window, block.window) &&
      other.targets.every((target) => uncovered.has(target));

    const hosts: number[] = [];
    for (const target of uncovered) {
      const host = byFirstTarget.get(target)?.find((j) => fitsInside(j));
      if (host === undefined) break;
      hosts.push(host);
      for (const covered of result[host]!.targets) uncovered.delete(covered);
    }
    const saved =
      RULE + costOfAiming(block.targets) - (hosts.length - 1) * costOfRepeating(block.atoms);
    if (uncovered.size > 0 || saved <= 0) continue;

    for (const j of hosts) {
      const host = result[j]!;
      result[j] = merged(
        [host, changed(block, { targets: [] })],
        overlapOf(host.window, block.window)!,
      );
    }
    result[i] = undefined;
  }
  return result.filter((block) => block !== undefined);
}
