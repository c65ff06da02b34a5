import { groupBy } from '../../../shared/collections';
import type { Declaration } from '../../../shared/css/items';
import type { Properties } from '../../../shared/css/properties';
import { areRelated, valuesOf, type BlockRule, type Style } from '../block';
import { covers, sharedLonghands, valueFor } from './shorthands';

/** Two styles' declarations for one property, which no `resolve()` decides between. */
export interface Conflict {
  styles: [Style, Style];
  declarations: [Declaration, Declaration];
}

/** A rule's declarations that may set what `property` does. */
export function rivalsOf(
  property: string,
  { declarations }: BlockRule,
  properties: Properties,
): Declaration[] {
  const longhands = properties.maySet(property);
  return declarations.filter(
    (other) =>
      other.property === property ||
      other.property === 'all' ||
      properties.maySet(other.property).some((longhand) => longhands.includes(longhand)),
  );
}

/**
 * The properties that two styles both set, to different values, with no `resolve()` to say which
 * wins.
 */
export function conflictsBetween(a: Style, b: Style, properties: Properties): Conflict[] {
  if (areRelated(a.block, b.block)) return [];
  const resolves = (own: Style, rule: BlockRule, other: Style, property: string): boolean =>
    own.rules.some(
      (some) =>
        some.box === rule.box &&
        some.resolutions.some(
          (one) =>
            one.others.includes(other) &&
            (one.property === property ||
              (some === rule && covers(one.property, property, properties))),
        ),
    );

  return a.rules.flatMap((rule) =>
    [...groupBy(rule.declarations, ({ property }) => property)].flatMap(([property, ours]) =>
      b.rules.flatMap((other): Conflict | [] => {
        const theirs = other.box === rule.box ? rivalsOf(property, other, properties) : [];
        const open = theirs.find(
          (one) => !resolves(b, other, a, one.property) && !areAlike(ours, one, theirs, properties),
        );
        if (!open || resolves(a, rule, b, property)) return [];
        return { styles: [a, b], declarations: [ours.at(-1)!, open] };
      }),
    ),
  );
}

/** The same values, also where one side writes them as a shorthand. */
function areAlike(
  ours: readonly Declaration[],
  one: Declaration,
  theirs: readonly Declaration[],
  properties: Properties,
): boolean {
  const same = theirs.filter(({ property }) => property === one.property);
  if (valuesOf(ours) === valuesOf(same)) return true;
  const [mine] = ours as [Declaration];
  if (ours.length > 1 || same.length > 1) return false;
  const shared = sharedLonghands(mine.property, one.property, properties);
  // A lone keyword goes to the longhand that takes it, as in `animation: none`.
  const hasLonghand = shared.length === 1 && [mine.property, one.property].includes(shared[0]!);
  const isPhysical = ![mine, one].some(({ property }) => /-(inline|block)\b/.test(property));
  if (hasLonghand && isPhysical && mine.value === one.value && /^[a-z-]+$/i.test(one.value))
    return true;
  return (
    shared.length > 0 &&
    shared.every((longhand) => {
      const value = valueFor(mine, longhand);
      return value !== undefined && value === valueFor(one, longhand);
    })
  );
}
