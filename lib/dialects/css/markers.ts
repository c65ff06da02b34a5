import type { Matcher } from '../../compile/matcher';
import type { Site } from '../../compile/program';
import { addClass } from '../../compile/sites';
import type { Unit } from '../../project/layout';
import { unique } from '../../shared/collections';
import {
  allCompounds,
  compoundOf,
  isLocalClass,
  localClass,
  mapParts,
  pseudoClass,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import { noticesAdded } from './class-selectors';
import type { Ask, Surroundings } from './surroundings';

/**
 * Puts each marker on the elements that its compound can match. On any other, it would only cost
 * bytes.
 */
export function placeMarkers(selector: Selector, matcher: Matcher): void {
  for (const compound of allCompounds(selector)) {
    const marker = compound.parts.find((part) => part.kind === 'marker');
    if (!marker) continue;
    const { sites: placed, isElsewhere } = matcher.compound(compound);
    const given = isElsewhere ? matcher.argumentsFor(compound.parts) : [];
    for (const site of [...placed, ...given]) addClass(site, marker.name);
  }
}

/**
 * Turns markers into attributes, on the elements where a selector such as `a:not([class])` would see
 * the class or a script's `className = …` would remove it. Gives what to make of the selectors.
 *
 *     <a class="card--elements">   →   <a data-card--elements>
 *     a:where(.card--elements)     →   a:where([data-card--elements])
 */
export function hideMarkers(
  markers: ReadonlySet<string>,
  unit: Unit,
  sites: readonly Site[],
  ask: Ask,
): ((selector: Selector) => Selector) | undefined {
  if (markers.size === 0) return undefined;
  const slots = sites

    .flatMap(({ slots }) => slots)
    .filter(({ classes }) => classes.some((name) => markers.has(name)));
  if (slots.length === 0) return undefined;
  const classSelectors = ask((around) => around.classSelectors);
  const mayBeReplaced = ask((around) => replacesClasses(unit, around));
  if (classSelectors.length === 0 && !mayBeReplaced) return undefined;

  const [asClass, asAttribute] = [new Set<string>(), new Set<string>()];
  for (const slot of slots) {
    const { site } = slot;
    const takesAttributes = site.tag?.nameEnd !== undefined;
    for (const name of slot.classes.filter((one) => markers.has(one))) {
      const isSeen = takesAttributes && classSelectors.some((one) => noticesAdded(one, site, name));
      if (isSeen) slot.classes = slot.classes.filter((one) => one !== name);
      if (isSeen || (takesAttributes && mayBeReplaced)) {
        (site.markerAttributes ??= []).push(`data-${name}`);
        asAttribute.add(name);
      } else {
        asClass.add(name);
      }
    }
    if (slot.classes.length === 0) site.slots = site.slots.filter((one) => one !== slot);
  }

  return (selector) =>
    mapParts(selector, (part) => {
      if (!(part.kind === 'marker' || isLocalClass(part)) || !asAttribute.has(part.name))
        return part;
      const name = `data-${part.name}`;
      const forms: Part[] = [{ kind: 'attribute', name, text: `[${name}]`, isMarker: true }];
      if (asClass.has(part.name)) forms.push(localClass(part.name));
      return pseudoClass(
        part.kind === 'marker' ? 'where' : 'is',
        forms.map((form) => [compoundOf([form])]),
      );
    });
}

/** Whether a unit's scripts, or the app's modifiers that it uses, may replace an element's classes. */
function replacesClasses(unit: Unit, { flow, graph }: Surroundings): boolean {
  const modifiers = graph.calls
    .tagsOf(unit)
    .flatMap(({ modifiers = [] }) => modifiers.flatMap(({ name }) => name ?? []));
  return [
    ...flow.scripts.scriptsOf(unit),
    ...unique(modifiers).flatMap((name) => flow.scripts.scriptsBehind(name, unit)),
  ].some(({ facts }) => facts.replacesClasses);
}
