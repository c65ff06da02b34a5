import { groupBy } from '../../../shared/collections';
import type { Declaration } from '../../../shared/css/items';
import type { Properties } from '../../../shared/css/properties';
import { areRelated, valuesOf, type BlockRule, type Style } from '../block';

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
  const resolves = (own: Style, other: Style, box: string, property: string): boolean =>
    own.rules.some(
      (rule) =>
        rule.box === box &&
        rule.resolutions.some((one) => one.property === property && one.others.includes(other)),
    );

  return a.rules.flatMap((rule) =>
    [...groupBy(rule.declarations, ({ property }) => property)].flatMap(([property, ours]) =>
      b.rules.flatMap((other): Conflict | [] => {
        const theirs = other.box === rule.box ? rivalsOf(property, other, properties) : [];
        const open = theirs.find(
          (one) =>
            !resolves(b, a, rule.box, one.property) && !areAlike(ours, one, theirs, properties),
        );
        if (!open || resolves(a, b, rule.box, property)) return [];
        return { styles: [a, b], declarations: [ours.at(-1)!, open] };
      }),
    ),
  );
}

/** The same values, also where one side spells them as a shorthand. */
function areAlike(
  ours: readonly Declaration[],
  one: Declaration,
  theirs: readonly Declaration[],
  properties: Properties,
): boolean {
  const same = theirs.filter(({ property }) => property === one.property);
  if (valuesOf(ours) === valuesOf(same)) return true;
  const [mine] = ours as [Declaration];
  const isPartOf = (part: Declaration, whole: Declaration): boolean =>
    sideOf(whole, part.property, properties)?.value === part.value;
  return ours.length === 1 && same.length === 1 && (isPartOf(mine, one) || isPartOf(one, mine));
}

/** What `margin: 1px 2px` and the like give one of their four longhands. */
export function sideOf(
  shorthand: Declaration,
  longhand: string,
  properties: Properties,
): Declaration | undefined {
  const values = shorthand.value.split(/\s+/);
  const side = ['top', 'right', 'bottom', 'left'].findIndex((name) =>
    longhand.split('-').includes(name),
  );
  const isPlain =
    /^(margin|padding|inset|border-(width|style|color))$/.test(shorthand.property) &&
    !shorthand.value.includes('(');
  if (!isPlain || !properties.longhandsOf(shorthand.property).includes(longhand)) return undefined;
  return {
    ...shorthand,
    property: longhand,
    value: values[side] ?? values[side - 2] ?? values[0]!,
  };
}
