import { compareText, groupBy, upsert } from '../../shared/collections';
import { changed, type Block } from '../rules/targeted-rule';
import type { Atom } from '../cascade/declaration-groups';
import { Sweep } from '../cascade/competitor-index';
import type { Ties } from '../rules/ties';

/** Properties that are often set together stand together, from the outside of the box inwards. */
const FAMILIES = `
  -- position top right bottom left inset z-index display grid flex align justify place gap column row
  order width min-width max-width height min-height max-height margin padding overflow background
  border box-shadow outline color font line-height letter text white-space opacity cursor transform
  transition animation`
  .trim()
  .split(/\s+/);

/** The blocks in an order that the cascade allows: each at the first level that it may have. */
export function byLevel(blocks: readonly Block[]): Block[] {
  return blocks.toSorted((a, b) => a.window[0] - b.window[0]);
}

/**
 * An order that compresses well. Declarations are sorted alike in every rule, which makes one long
 * repeat of many short ones. The rules of a component stay together, as they have the most in
 * common, and those under one at-rule gather into one copy of it. Takes blocks that are by level.
 */
export function inCompressibleOrder(blocks: readonly Block[], ties: Ties): Block[] {
  const bySource = blocks.toSorted(
    (a, b) =>
      Math.sign(a.context.key.length) - Math.sign(b.context.key.length) || a.position - b.position,
  );
  const wished = [...groupBy(bySource, ({ context }) => context).values()].flat();
  const wishes = new Map(wished.map((block, i) => [block, i]));

  const families = new Map<string, number>();
  const rankOf = (atom: Atom): number => upsert(families, atom.key, () => familyOf(atom));
  const byFamily = (a: Atom, b: Atom): number => rankOf(a) - rankOf(b) || compareText(a.key, b.key);
  const subjects = ties.among(blocks);
  const sweep = new Sweep();
  return blocks
    .map((block, i) => {
      // A rule waits for all those that it has to beat.
      const place = Math.max(wishes.get(block)!, sweep.highest(subjects[i]!, block.atoms));
      sweep.record(subjects[i]!, block.atoms, place);
      return { block, place };
    })
    .sort((a, b) => a.place - b.place)
    .map(({ block }) => changed(block, { atoms: block.atoms.toSorted(byFamily) }));
}

function familyOf({ key }: Atom): number {
  const family = FAMILIES.findIndex((start) => key.startsWith(start));
  return family < 0 ? FAMILIES.length : family;
}
