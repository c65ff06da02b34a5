import valueParser from 'postcss-value-parser';
import type { Declaration } from '../../../shared/css/items';
import type { Properties } from '../../../shared/css/properties';

const SIDES = ['top', 'right', 'bottom', 'left'];
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

/** The shorthands that go by position, with what each longhand has in its name. */
const POSITIONS: [shorthand: RegExp, places: string[]][] = [
  [/^((scroll-)?(margin|padding)|inset|border-(width|style|color))$/, SIDES],
  [/^border-radius$/, CORNERS],
  [/^(margin|padding|inset)-(inline|block)$/, ['start', 'end']],
  [/^(overflow|overscroll-behavior)$/, ['x', 'y']],
  [/^gap$/, ['row', 'column']],
];

const LENGTH = /^([+-]?[\d.]|(calc|min|max|clamp)\()/;
const WIDTH = new RegExp(`${LENGTH.source}|^(thin|medium|thick|auto|from-font)$`);
const LINE_STYLE = /^(none|hidden|dotted|dashed|solid|double|groove|ridge|inset|outset|wavy)$/;
const IMAGE = /^(url|image-set|[\w-]*gradient)\(/;
const ANY = /^/;

/**
 * The shorthands that go by the kind of each word, with how each longhand's name ends. A word is of
 * the first kind that fits, and `''` takes those that we don't place.
 */
const KINDS: [shorthand: RegExp, kinds: Record<string, RegExp>][] = [
  [/^outline$/, { style: new RegExp(`${LINE_STYLE.source}|^auto$`), width: WIDTH, color: ANY }],
  [
    /^(border(-(top|right|bottom|left))?|column-rule)$/,
    { style: LINE_STYLE, width: WIDTH, color: ANY },
  ],
  [
    /^background$/,
    {
      image: new RegExp(`${IMAGE.source}|^none$`),
      repeat: /repeat|^(space|round)$/,
      attachment: /^(scroll|fixed|local)$/,
      '': new RegExp(`${LENGTH.source}|^(top|right|bottom|left|center|text)$|-(box|area)$`),
      color: ANY,
    },
  ],
  [
    /^text-decoration$/,
    { line: /^none$|line|^blink$|-error$/, style: LINE_STYLE, thickness: WIDTH, color: ANY },
  ],
  [/^list-style$/, { position: /^(in|out)side$/, image: IMAGE, type: ANY }],
  [/^flex-flow$/, { wrap: /wrap/, direction: ANY }],
];

/** Whether all that `property` may set is among what `shorthand` does. */
export function covers(shorthand: string, property: string, properties: Properties): boolean {
  if (shorthand === property) return true;
  const [whole, part] = [properties.maySet(shorthand), properties.maySet(property)];
  return part.length > 0 && part.every((longhand) => whole.includes(longhand));
}

/** The longhands that both set. Where both name a logical one, its physical twins say no more. */
export function sharedLonghands(a: string, b: string, properties: Properties): string[] {
  const shared = properties.maySet(a).filter((one) => properties.maySet(b).includes(one));
  const logical = shared.filter((one) => /-(inline|block)-/.test(one));
  return logical.length > 0 ? logical : shared;
}

/**
 * What a declaration gives one of its longhands, if that is plain to see.
 *
 *     border: 1px solid red   →   `red` for border-top-color
 */
export function valueFor({ property, value }: Declaration, longhand: string): string | undefined {
  if (property === longhand) return value;
  // A logical property may or may not set a physical one.
  if (/-(inline|block)\b/.test(property) && !/-(inline|block)\b/.test(longhand)) return undefined;
  if (/^(inherit|initial|unset|revert|revert-layer)$/i.test(value)) return value;
  const nodes = valueParser(value).nodes.filter(({ type }) => !/space|comment/.test(type));
  if (nodes.some(({ type }) => type === 'div') || /\b(var|env|attr|if)\(/i.test(value))
    return undefined;
  const words = nodes.map((node) => valueParser.stringify(node));

  const places = POSITIONS.find(([shorthand]) => shorthand.test(property))?.[1];
  const place = places?.findIndex((one) => `-${longhand}-`.includes(`-${one}-`)) ?? -1;
  if (place >= 0) return words[place] ?? words[place - 2] ?? words[0];
  if (property === 'flex') return flexValueFor(words, longhand);

  const kinds = KINDS.find(([shorthand]) => shorthand.test(property))?.[1] ?? {};
  const kind = longhand
    .replace(/^(background-repeat)-[xy]$/, '$1')
    .split('-')
    .at(-1)!;
  if (!Object.hasOwn(kinds, kind) || longhand.startsWith('border-image')) return undefined;
  const kindOf = (word: string): string | undefined =>
    Object.keys(kinds).find((one) => kinds[one]!.test(word.toLowerCase()));
  return words.filter((word) => kindOf(word) === kind).join(' ') || 'initial';
}

/** https://www.w3.org/TR/css-flexbox-1/#flex-property */
function flexValueFor(words: readonly string[], longhand: string): string | undefined {
  const spelled = words[0] === 'none' ? ['0', '0', 'auto'] : words;
  const factors = spelled.slice(0, 2).filter((word) => /^[\d.]+$/.test(word));
  if (factors.length > 0 && spelled[0] !== factors[0]) return undefined;
  const [grow = '1', shrink = '1'] = factors;
  const basis = spelled[factors.length] ?? '0%';
  return { 'flex-grow': grow, 'flex-shrink': shrink, 'flex-basis': basis }[longhand];
}
