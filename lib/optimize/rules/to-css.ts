import type { Slot } from '../../compile/program';
import { append, groupBy, sum, trimmed, unique } from '../../shared/collections';
import { boundsOf, type Rule } from '../../shared/css/items';
import { allParts, mapParts, type Selector } from '../../shared/css/selector';
import type { Block } from './targeted-rule';
import type { Classes, SlotSet } from './classes';
import { costOfSelector, MENTION } from './costs';
import { HOLE, isOurs, type Shape } from './targets';

/** Chooses the classes that fill the holes of shapes, and writes blocks as rules over their ids. */
export function toRules(blocks: readonly Block[], classes: Classes): Rule[] {
  const holes = blocks.map(({ targets }) =>
    [...groupBy(targets, ({ shape }) => shape)].map(([shape, same]) => ({
      shape,
      set: same[0]!.slot && classes.of(same.map(({ slot }) => slot!)),
    })),
  );

  const fixed = [
    ...unique(holes.flat().map(({ shape }) => shape.selector)),
    ...unique(blocks.map(({ context }) => context)).flatMap(({ conditions }) =>
      boundsOf(conditions),
    ),
  ].flatMap((selector) => classIdsIn(selector).map((id) => classes.byId(id)));
  const uses = groupBy(holes.flat(), ({ set }) => set);
  const covers = coversOf(uses, new Set(fixed));

  return blocks.map(({ atoms, context, origins }, i) => ({
    kind: 'rule',
    selectors: trimmed(
      holes[i]!.flatMap(({ shape, set }) =>
        set ? covers.get(set)!.map(({ id }) => filled(shape, id)) : [shape.selector],
      ),
    ),
    declarations: trimmed(atoms.flatMap((atom) => atom.declarations)),
    conditions: context.conditions,
    origin: origins[0]!,
    sources: origins,
  }));
}

export function classIdsIn(selector: Selector): string[] {
  return allParts(selector).flatMap((part) =>
    isOurs(part) && part.name !== HOLE ? part.name : [],
  );
}

function filled({ selector }: Shape, id: string): Selector {
  return mapParts(selector, (part) =>
    isOurs(part) && part.name === HOLE ? { ...part, name: id } : part,
  );
}

/** For each set, itself, or else a list of smaller classes that exist anyway, if that is cheaper. */
function coversOf(
  uses: ReadonlyMap<SlotSet | undefined, { shape: Shape }[]>,
  fixed: ReadonlySet<SlotSet>,
): Map<SlotSet, SlotSet[]> {
  const byFirstSlot = new Map<Slot | undefined, SlotSet[]>();
  const offer = (set: SlotSet): void => append(byFirstSlot, set.slots[0], set);
  fixed.forEach(offer);

  const covers = new Map<SlotSet, SlotSet[]>();
  const sets = [...uses.keys()].filter((set) => set !== undefined);
  for (const set of sets.sort((a, b) => a.slots.length - b.slots.length)) {
    const parts = fixed.has(set) ? undefined : partition(set, byFirstSlot);
    const listing = sum(uses.get(set)!, ({ shape }) => costOfSelector(shape));
    const isCheaper = parts && (parts.length - 1) * listing < set.slots.length * MENTION;
    covers.set(set, isCheaper ? parts : [set]);
    if (!isCheaper && !fixed.has(set)) offer(set);
  }
  return covers;
}

function partition(
  { slots }: SlotSet,
  byFirstSlot: ReadonlyMap<Slot | undefined, SlotSet[]>,
): SlotSet[] | undefined {
  const uncovered = new Set(slots);
  const parts: SlotSet[] = [];
  for (const slot of uncovered) {
    const part = byFirstSlot
      .get(slot)
      ?.findLast((set) => !set.pinned && set.slots.every((s) => uncovered.has(s)));
    if (!part) return undefined;
    parts.push(part);
    for (const covered of part.slots) uncovered.delete(covered);
  }
  return parts;
}
