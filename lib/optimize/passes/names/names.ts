import { ClassIndex } from '../../../compile/class-index';
import type { Program, Slot } from '../../../compile/program';
import { append, groupBy } from '../../../shared/collections';
import { boundsOf, mapSelectors, partsIn, type Rule } from '../../../shared/css/items';
import {
  eachPart,
  mapParts,
  type ClassPart,
  type Part,
  type Pseudo,
  type Selector,
} from '../../../shared/css/selector';
import type { Classes, SlotSet } from '../../rules/classes';
import { isOurs, renameOurs } from '../../rules/our-classes';
import { classSpelling, lettersAt, shortNames } from './short-names';
import { nameStably, StableNames } from './stable-names';

/** `readable` names stay as close to development's as they can. */
export type NameStyle = 'shortest' | 'stable' | 'readable';

/** The final class names, for the CSS and for the templates. */
export interface Naming {
  rename(rule: Rule): Rule;
  classesOf(slot: Slot): readonly string[];
}

/**
 * Names the classes that `rules` use.
 *
 *     .post-card__title { x }   →   .a { x }
 */
export function nameClasses(
  rules: readonly Rule[],
  program: Program,
  classes: Classes,
  style: NameStyle,
): Naming {
  const uses = new Map<SlotSet, number>();
  const count = (set: SlotSet): unknown => uses.set(set, (uses.get(set) ?? set.slots.length) + 1);
  const countPart = (part: Part): unknown => isOurs(part) && count(classes.byId(part.name));
  for (const { selectors, conditions } of rules) {
    for (const selector of selectors) eachPart(selector, countPart);
    for (const selector of boundsOf(conditions)) eachPart(selector, countPart);
  }
  const exact = new Set(classes.slots.filter(({ site }) => classes.isExact(site)));
  for (const slot of exact) for (const name of slot.classes) count(classes.compiled(name));

  // A slot that no rule uses still needs some class if `[class]` may test for one, or if it is an
  // argument, which would otherwise turn falsy.
  const needy = classes.slots.filter(
    ({ site }) => classes.attributeSelectors.asksPresence || site.kind === 'argument',
  );
  const classed = new Set(needy.length > 0 ? [...uses.keys()].flatMap(({ slots }) => slots) : []);
  const bare = needy.filter((slot) => !classed.has(slot));
  if (bare.length > 0) count(classes.of(bare));

  const spelling = classSpelling(program);
  const isTaken = takenNames(program, classes);
  const keepsName = ({ pinned, slots }: SlotSet): boolean =>
    pinned !== undefined &&
    (classes.attributeSelectors.notices(pinned) || slots.some(({ site }) => site.keepsNames));
  const byUse = [...uses.keys()]
    .filter((set) => !keepsName(set))
    .sort((a, b) => uses.get(b)! - uses.get(a)!);
  const names = new Map([
    ...[...uses.keys()].filter(keepsName).map(({ id, pinned }) => [id, pinned!] as const),
    ...(style === 'shortest'
      ? nameShortly(byUse, shortNames(spelling, isTaken), classes)
      : style === 'stable'
        ? nameStably(byUse, rules, new StableNames(spelling.spell, isTaken), classes)
        : nameReadably(byUse, classes)),
  ]);

  const carried = new Map<Slot, string[]>();
  for (const set of uses.keys())
    for (const slot of set.slots) append(carried, slot, names.get(set.id)!);
  const rename = (selector: Selector): Selector => renameOurs(selector, (id) => names.get(id)!);
  return {
    rename: (rule) => mapSelectors(rule, rename),
    classesOf: (slot) =>
      exact.has(slot)
        ? slot.classes.map((name) => names.get(classes.compiled(name).id)!)
        : (carried.get(slot) ?? []),
  };
}

function takenNames(program: Program, { attributeSelectors }: Classes): (name: string) => boolean {
  const index = new ClassIndex(program);
  const isGlobalClass = (part: Part): part is ClassPart => part.kind === 'class' && !part.isLocal;
  const hasArgument = (part: Part): part is Pseudo => part.kind === 'pseudo' && !!part.argument;
  // What a pseudo that we don't know holds is only text to us, but may be a selector.
  const inArguments = partsIn(
    [...program.app.globalCss.sheets, ...program.sheets],
    hasArgument,
  ).flatMap(({ argument }) => argument!.match(/(?<=\.)[\w-]+/g) ?? []);
  const written = partsIn(program.sheets, isGlobalClass).map(({ name }) => name);
  const unrenamed = new Set([...written, ...inArguments].map((name) => name.toLowerCase()));
  // A page in quirks mode ignores the case of classes.
  return (name) =>
    index.isTaken(name) || unrenamed.has(name.toLowerCase()) || attributeSelectors.notices(name);
}

/** The most used get the shortest. Those of one length go in template order, to compress well. */
function nameShortly(
  byUse: readonly SlotSet[],
  supply: Iterator<string, never>,
  classes: Classes,
): [string, string][] {
  const drawn = byUse.map((set) => ({
    set,
    name: supply.next().value,
    position: classes.positionOf(set),
  }));
  return [...groupBy(drawn, ({ name }) => name.length).values()].flatMap((tier) =>
    tier
      .toSorted((a, b) => a.position - b.position)
      .map(({ set }, i): [string, string] => [set.id, tier[i]!.name]),
  );
}

/** A set keeps the name of an equal development class. Others get names like `card__title--7`. */
function nameReadably(sets: readonly SlotSet[], classes: Classes): [string, string][] {
  return sets.map((set, i) => {
    const first = set.slots[0]?.classes[0] ?? 'unused';
    return [set.id, classes.developmentNameOf(set) ?? `${first}--${i}`];
  });
}

/**
 * Short names for the markers that are attributes. The underscore keeps them apart from an app's own `data-id`.
 *
 *     data-of-card--elements   →   data-_a
 */
export function nameMarkerAttributes({ sheets }: Program, style: NameStyle): Map<string, string> {
  if (style === 'readable') return new Map();
  const markers = sheets.flatMap(({ outline }) => [...(outline.markerAttributes?.keys() ?? [])]);
  const stable = new StableNames((letters) => letters);
  const lettersOf = (marker: string, i: number): string =>
    style === 'stable' ? stable.of(marker, 3) : lettersAt(i);
  return new Map(markers.map((marker, i) => [marker, `data-_${lettersOf(marker, i)}`]));
}

export function withMarkerNames(rule: Rule, names: ReadonlyMap<string, string>): Rule {
  if (names.size === 0) return rule;
  const rename = (selector: Selector): Selector =>
    mapParts(selector, (part) => {
      const name = part.kind === 'attribute' && part.isMarker && names.get(part.name);
      return name ? { ...part, name, text: `[${name}]` } : part;
    });
  return mapSelectors(rule, rename);
}
