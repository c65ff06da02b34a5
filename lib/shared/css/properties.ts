import { closure, groupBy, unique, upsert } from '../collections';
import { lazy, once } from '../lazy';
import { withoutVendor } from './identifiers';

interface PropertyData {
  name: string;
  initial?: string;
  longhands?: string[];
  resetLonghands?: string[];
  legacyAliasOf?: string;
  logicalPropertyGroup?: string;
}

const specs = lazy<{ properties: PropertyData[] }>('@webref/css/css.json');

/** Where browsers set more than the specs' data says. */
const ALSO_SETS: [property: RegExp, others: string][] = [
  [/^page-(break-.*)$/, '$1'],
  [/^font$/, 'font-width font-palette font-synthesis'],
  [/^(white-space)$/, 'white-space-trim text-wrap'],
  [/^background$/, 'background-blend-mode'],
  [/^(background|mask)-(position|repeat)$/, '$1-$2-x $1-$2-y'],
  [/^(-webkit-)?line-clamp$/, 'line-clamp -webkit-line-clamp'],
  [/^text-box$/, 'text-box-edge text-box-trim'],
  [/^columns$/, 'column-wrap'],
  [/^view-timeline$/, 'view-timeline-inset'],
  [/^(?:column-|row-)?(rule)(-.*)?$/, 'any-$1'],
];

/**
 * A shorthand may set a longhand that is named after it, even if the specs' data doesn't say so: in
 * Firefox, `font-synthesis` sets `font-synthesis-position`. These are known to be no such longhands.
 */
const STAND_APART =
  /^(border|flex|grid|margin|outline|overflow)-|^(animation-composition|mask-type|text-decoration-(skip|inset)|text-emphasis-)/;

/** The specs make shorthands of `text-align` and others too, but browsers have not all followed. */
const SETTLED_SHORTHANDS = /^(margin|padding|inset|border.*|outline|background|flex|gap|overflow)$/;

const LOGICAL = /(^|-)(block|inline|start|end)(-|$)/;

const byName = once(() => new Map(specs().properties.map((property) => [property.name, property])));
const byGroup = once(() => groupBy(byName().values(), (property) => property.logicalPropertyGroup));

/** The longhands that the specs' data lists under no shorthand, though a browser may. */
const strays = once(() => {
  const all = specs().properties;
  const listed = new Set(all.flatMap(({ longhands = [] }) => longhands));
  return all
    .filter((one) => !(one.longhands ?? one.legacyAliasOf ?? one.logicalPropertyGroup))
    .filter((one) => !hasUnlistedParts(one) && !listed.has(one.name) && !STAND_APART.test(one.name))
    .map(({ name }) => name);
});

function hasUnlistedParts({ initial = '', longhands }: Partial<PropertyData> = {}): boolean {
  return !longhands && initial.includes('individual');
}

/** Knows which properties set the same thing, from the CSS specs' own data. */
export class Properties {
  readonly #longhands = new Map<string, readonly string[]>();

  /**
   * The physical longhands that a property may set: two overlap when they share one. Nothing, for
   * `all` and for a property that we don't know, which may set any.
   */
  maySet(property: string): readonly string[] {
    return upsert(this.#longhands, property, () => {
      if (property.startsWith('--')) return [property];
      // A prefixed property that the specs don't list is taken for an alias of its plain name.
      const known = unique([property, withoutVendor(property)]).filter((name) =>
        byName().has(name),
      );
      if (property === 'all' || known.length === 0) return [];
      const all = [...closure(known, (name) => this.#partsOf(name))];
      return all.some((name) => hasUnlistedParts(byName().get(name)))
        ? []
        : unique(all.flatMap((name) => this.#physical(name)));
    });
  }

  /** The longhands that a property always sets, whatever the writing mode and the browser. */
  longhandsOf(property: string): string[] {
    const longhands = SETTLED_SHORTHANDS.test(property) && byName().get(property)?.longhands;
    return longhands ? longhands.flatMap((name) => this.longhandsOf(name)) : [property];
  }

  #partsOf(name: string): string[] {
    const { longhands = [], resetLonghands = [], legacyAliasOf } = byName().get(name) ?? {};
    const extra = ALSO_SETS.flatMap(([pattern, others]) =>
      pattern.test(name) ? name.replace(pattern, others).split(' ') : [],
    );
    const alias = legacyAliasOf ? [legacyAliasOf] : [];
    const namesakes =
      longhands.length > 0 ? strays().filter((one) => one.startsWith(`${name}-`)) : [];
    return [...longhands, ...resetLonghands, ...alias, ...extra, ...namesakes];
  }

  /** A logical longhand may be any physical one of its group. A shorthand is only its parts. */
  #physical(name: string): string[] {
    const { logicalPropertyGroup: group, longhands } = byName().get(name) ?? {};
    if (!group || !LOGICAL.test(name)) return longhands ? [] : [name];
    const physical = byGroup()
      .get(group)!
      .filter((other) => !LOGICAL.test(other.name));
    return [name, ...physical.map((other) => other.name)];
  }
}
