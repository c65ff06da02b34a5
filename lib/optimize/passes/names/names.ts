import type { Program, Slot } from '../../../compile/program';
import { append, groupBy } from '../../../shared/collections';
import { boundsOf, isRule, type Rule } from '../../../shared/css/items';
import { allParts, mapParts, type Selector } from '../../../shared/css/selector';
import type { Classes, SlotSet } from '../../rules/classes';
import { classSpelling, foreignNames, shortNames } from './short-names';
import { isOurs } from '../../rules/targets';
import { classIdsIn } from '../../rules/to-css';

export interface Naming {
  rename(rule: Rule): Rule;
  classesOf(slot: Slot): readonly string[];
}

/** Names the classes that `rules` use: short, and shortest for the most used, or else readably. */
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

  // A class that no rule uses keeps an attribute there, and an argument truthy.
  const classed = new Set([...uses.keys()].flatMap(({ slots }) => slots));
  const bare = classes.slots.filter(
    (slot) => !classed.has(slot) && (classes.probes.asksPresence || slot.site.kind === 'argument'),
  );
  if (bare.length > 0) count(classes.of(bare));

  const isTaken = takenNames(program, classes);
  const keepsName = ({ pinned }: SlotSet): boolean =>
    pinned !== undefined && classes.probes.notices(pinned);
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
  const renameAll = (selectors?: Selector[]): Selector[] | undefined =>
    selectors?.map((selector) =>
      mapParts(selector, (part) =>
        isOurs(part) ? { ...part, name: names.get(part.name)! } : part,
      ),
    );
  return {
    rename: (rule) => ({
      ...rule,
      selectors: renameAll(rule.selectors)!,
      conditions: rule.conditions.map(({ bounds, ...condition }) =>
        bounds
          ? { ...condition, bounds: { from: renameAll(bounds.from), to: renameAll(bounds.to) } }
          : condition,
      ),
    }),
    classesOf: (slot) =>
      exact.has(slot)
        ? slot.classes.map((name) => names.get(classes.compiled(name).id)!)
        : (carried.get(slot) ?? []),
  };
}

function takenNames(program: Program, { probes }: Classes): (name: string) => boolean {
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
    foreign.has(name.toLowerCase()) || unrenamed.has(name.toLowerCase()) || probes.notices(name);
}

/** The most used get the shortest. Names of one length go in the templates' order, which compresses best. */
function nameShortly(
  byUse: readonly SlotSet[],
  supply: Iterator<string, never>,
  classes: Classes,
): [string, string][] {
  const placeOf = ({ slots: [first] }: SlotSet): number => (first ? classes.numberOf(first) : -1);
  const drawn = byUse.map((set) => ({ set, name: supply.next().value }));
  return [...groupBy(drawn, ({ name }) => name.length).values()].flatMap((tier) =>
    tier
      .map(({ set }) => set)
      .sort((a, b) => placeOf(a) - placeOf(b))
      .map(({ id }, i): [string, string] => [id, tier[i]!.name]),
  );
}

/** The development class that it equals, or else one from its first slot, with a number. */
function nameReadably(sets: readonly SlotSet[], classes: Classes): [string, string][] {
  return sets.map((set, i) => {
    const own = set.slots[0]?.classes ?? [];
    const equal = set.pinned ?? own.find((name) => classes.compiled(name) === set);
    return [set.id, equal ?? `${own[0] ?? 'unused'}--${i}`];
  });
}
