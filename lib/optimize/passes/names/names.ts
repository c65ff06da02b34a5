import type { Program, Slot } from '../../../compile/program';
import { append, groupBy } from '../../../shared/collections';
import { boundsOf, isRule, type Rule } from '../../../shared/css/items';
import { allParts, type Selector } from '../../../shared/css/selector';
import type { Classes, SlotSet } from '../../rules/classes';
import { mapBounds } from '../../rules/conditions';
import { renameOurs } from '../../rules/our-classes';
import { classIdsIn } from '../../rules/to-css';
import { classSpelling, foreignNames, shortNames } from './short-names';

/** The final class names, for the CSS and for the templates. */
export interface Naming {
  rename(rule: Rule): Rule;
  classesOf(slot: Slot): readonly string[];
}

/**
 * Names the classes that `rules` use. The most used get the shortest names.
 *
 *     .post-card__title { x }   →   .a { x }
 *
 * Without `isShort`, names stay as close to development's as they can.
 */
export function nameClasses(
  rules: readonly Rule[],
  program: Program,
  classes: Classes,
  isShort: boolean,
): Naming {
  const uses = new Map<SlotSet, number>();
  const count = (set: SlotSet): unknown => uses.set(set, (uses.get(set) ?? set.slots.length) + 1);
  for (const { selectors, conditions } of rules) {
    for (const id of [...selectors, ...boundsOf(conditions)].flatMap(classIdsIn))
      count(classes.byId(id));
  }
  const exact = new Set(classes.slots.filter(({ site }) => classes.isExact(site)));
  for (const slot of exact) for (const name of slot.classes) count(classes.compiled(name));

  // A slot that no rule uses still needs some class if `[class]` may test for one, or if it is an
  // argument, which would otherwise turn falsy.
  const classed = new Set([...uses.keys()].flatMap(({ slots }) => slots));
  const bare = classes.slots.filter(
    (slot) =>
      !classed.has(slot) &&
      (classes.attributeSelectors.asksPresence || slot.site.kind === 'argument'),
  );
  if (bare.length > 0) count(classes.of(bare));

  const isTaken = takenNames(program, classes);
  const keepsName = ({ pinned }: SlotSet): boolean =>
    pinned !== undefined && classes.attributeSelectors.notices(pinned);
  const byUse = [...uses.keys()]
    .filter((set) => !keepsName(set))
    .sort((a, b) => uses.get(b)! - uses.get(a)!);
  const names = new Map([
    ...[...uses.keys()].filter(keepsName).map(({ id, pinned }) => [id, pinned!] as const),
    ...(isShort
      ? nameShortly(byUse, shortNames(classSpelling(program), isTaken), classes)
      : nameReadably(byUse, classes)),
  ]);

  const carried = new Map<Slot, string[]>();
  for (const set of uses.keys())
    for (const slot of set.slots) append(carried, slot, names.get(set.id)!);
  const rename = (selector: Selector): Selector => renameOurs(selector, (id) => names.get(id)!);
  return {
    rename: (rule) => ({
      ...rule,
      selectors: rule.selectors.map(rename),
      conditions: mapBounds(rule.conditions, rename),
    }),
    classesOf: (slot) =>
      exact.has(slot)
        ? slot.classes.map((name) => names.get(classes.compiled(name).id)!)
        : (carried.get(slot) ?? []),
  };
}

function takenNames(program: Program, { attributeSelectors }: Classes): (name: string) => boolean {
  const foreign = foreignNames(program.app);
  const unrenamed = new Set(
    program.sheets
      .flatMap(({ items }) => items.filter(isRule))
      .flatMap(({ selectors, conditions }) =>
        [...selectors, ...boundsOf(conditions)].flatMap(allParts),
      )
      .flatMap((part) => (part.kind === 'class' && !part.isLocal ? part.name.toLowerCase() : [])),
  );
  // A page in quirks mode ignores the case of classes.
  return (name) =>
    foreign.has(name.toLowerCase()) ||
    unrenamed.has(name.toLowerCase()) ||
    attributeSelectors.notices(name);
}

/** The most used get the shortest. Those of one length go in template order, to compress well. */
function nameShortly(
  byUse: readonly SlotSet[],
  supply: Iterator<string, never>,
  classes: Classes,
): [string, string][] {
  const positionOf = ({ slots: [first] }: SlotSet): number =>
    first ? classes.numberOf(first) : -1;
  const drawn = byUse.map((set) => ({ set, name: supply.next().value }));
  return [...groupBy(drawn, ({ name }) => name.length).values()].flatMap((tier) =>
    tier
      .map(({ set }) => set)
      .sort((a, b) => positionOf(a) - positionOf(b))
      .map(({ id }, i): [string, string] => [id, tier[i]!.name]),
  );
}

/** A set keeps the name of an equal development class. Others get names like `card__title--7`. */
function nameReadably(sets: readonly SlotSet[], classes: Classes): [string, string][] {
  return sets.map((set, i) => {
    const own = set.slots[0]?.classes ?? [];
    const equal = set.pinned ?? own.find((name) => classes.compiled(name) === set);
    return [set.id, equal ?? `${own[0] ?? 'unused'}--${i}`];
  });
}
