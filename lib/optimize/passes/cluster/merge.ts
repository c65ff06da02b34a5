import { unique, upsert } from '../../../shared/collections';
import {
  canShareList,
  changed,
  overlapOf,
  scopeKey,
  sortedTargets,
  targetsKey,
  type Block,
  type Window,
} from '../../rules/targeted-rule';
import type { Atom } from '../../cascade/declaration-groups';

/** `.a { x }  .a { y }` → `.a { x; y }` */
export function mergeEqualTargets(blocks: readonly Block[]): Block[] {
  return mergeBy(blocks, (block) => (block.isSealed ? undefined : targetsKey(block)));
}

/** `.a { x }  .b { x }` → `.c { x }`, with that class on the elements of both. */
export function mergeEqualAtoms(blocks: readonly Block[]): Block[] {
  return mergeBy(blocks, (block) => {
    if (block.isSealed) return undefined;
    // Selectors that a browser may refuse can still share a class, if they are refused together.
    const shapes = canShareList(block) ? [] : unique(block.targets.map(({ shape }) => shape.id));
    const keys = block.atoms.map(({ key }) => key);
    return `${scopeKey(block)}\0${shapes.sort().join()}\0${keys.sort().join('\0')}`;
  });
}

/** One block with the targets and atoms of all. */
export function merged(blocks: readonly Block[], window: Window): Block {
  const atoms = new Map<string, Atom>();
  for (const block of blocks) for (const atom of block.atoms) upsert(atoms, atom.key, () => atom);
  return changed(blocks[0]!, {
    targets: sortedTargets(blocks.flatMap(({ targets }) => targets)),
    atoms: [...atoms.values()],
    origins: blocks.flatMap(({ origins }) => origins),
    window,
  });
}

function mergeBy(blocks: readonly Block[], keyOf: (block: Block) => string | undefined): Block[] {
  const groups: { members: Block[]; window: Window }[] = [];
  const byKey = new Map<string, typeof groups>();
  for (const block of blocks) {
    const key = keyOf(block);
    const candidates = key === undefined ? [] : upsert(byKey, key, () => []);
    let group = candidates.findLast(({ window }) => overlapOf(window, block.window));
    if (!group) {
      groups.push((group = { members: [], window: block.window }));
      candidates.push(group);
    }
    group.members.push(block);
    group.window = overlapOf(group.window, block.window)!;
  }
  return groups.map(({ members, window }) =>
    members.length > 1 ? merged(members, window) : members[0]!,
  );
}
