import valueParser, { type Node } from 'postcss-value-parser';
import type { Sheet } from '../../compile/program';
import { upsert } from '../../shared/collections';
import {
  isKeyframes,
  isRule,
  mapValues,
  type Body,
  type Condition,
  type Declaration,
} from '../../shared/css/items';
import { textOf } from '../cascade/declaration-groups';

/** Properties in which a plain zero length needs no unit. In `flex` and `line-height`, it does. */
const LENGTHS =
  /^(margin|padding|inset|border|outline|gap|(min-|max-)?(width|height)|top|right|bottom|left|(box|text)-shadow)(-(?!image)|$)/;
const COLORS = /color$|^(background|border|outline|fill|stroke|(box|text)-shadow)(-|$)/;
const FOUR_SIDES = /^(margin|padding|inset|border-(width|style|color|radius))$/;

const SHORTER_COLORS: Record<string, string> = { white: '#fff', black: '#000', '#f00': 'red' };
const WEIGHTS: Record<string, string> = { normal: '400', bold: '700' };

/**
 * Writes values and conditions shorter, in ways that leave every computed value as it was.
 *
 *     margin: 0px 0.50em 0px 0.50em; color: #FFFFFF   →   margin: 0 .5em; color: #fff
 */
export function minifyValues(sheets: readonly Sheet[]): Sheet[] {
  const known = new Map<string, string>();
  const minify = (declaration: Declaration): string =>
    upsert(known, textOf(declaration), () => minifyValue(declaration));
  const minifyItem = (written: Sheet['items'][number]): Sheet['items'][number] => {
    const { conditions } = written;
    const item =
      conditions.length > 0 ? { ...written, conditions: conditions.map(minifyCondition) } : written;
    if (isRule(item)) return mapValues(item, minify);
    return isKeyframes(item)
      ? { ...item, body: mapValues(item, minify).body.map(minifyFrame) }
      : item;
  };
  return sheets.map((sheet) => ({ ...sheet, items: sheet.items.map(minifyItem) }));
}

export function minifyValue({ property, value }: Declaration): string {
  // Scripts can read a custom property's very text, and hacks depend on theirs.
  if (!/^(-\w+-)?[a-z][\w-]*$/.test(property) || /\\|progid:|expression\(|\/\s*\*/i.test(value))
    return value;
  if (property === 'font-weight' && Object.hasOwn(WEIGHTS, value)) return WEIGHTS[value]!;

  const { nodes } = valueParser(value);
  minifyNodes(nodes, property, true);
  const sides = nodes.filter(({ type }) => type !== 'space');
  const isPlainList =
    FOUR_SIDES.test(property) &&
    sides.every((node) => node.type === 'word' && /^[-.#\d]|^auto$/.test(node.value));
  return isPlainList
    ? fewestSides(sides.map((node) => node.value)).join(' ')
    : valueParser.stringify(nodes);
}

/** In `rgb(0,0,0)10%`, only the `)` separates two tokens, so the function can't become `#000`. */
function minifyNodes(nodes: Node[], property: string, isTopLevel: boolean): void {
  nodes.forEach((node, i) => {
    const isGlued = /word|function/.test(nodes[i + 1]?.type ?? '');
    minifyNode(node, property, isTopLevel, isGlued);
  });
}

function minifyNode(node: Node, property: string, isTopLevel: boolean, isGlued: boolean): void {
  if (node.type === 'space') node.value = ' ';
  if (node.type === 'div' || node.type === 'function') node.before = node.after = '';
  if (node.type === 'word') node.value = minifyWord(node.value, property, isTopLevel);
  if (node.type === 'function' && node.value === 'url') unquote(node.nodes);
  if (node.type !== 'function' || /^(url|element|-moz-element|attr|if)$/i.test(node.value)) return;

  minifyNodes(node.nodes, property, false);
  const hex = !isGlued && COLORS.test(property) && opaqueHex(valueParser.stringify(node));
  if (hex)
    Object.assign(node, {
      type: 'word',
      value: minifyWord(hex, property, isTopLevel),
      nodes: undefined,
    });
}

function minifyWord(word: string, property: string, isTopLevel: boolean): string {
  if (COLORS.test(property) && (word.startsWith('#') || isTopLevel)) {
    const hex = word
      .replace(/^#[\da-f]+$/i, (all) => all.toLowerCase())
      .replace(/^#([\da-f])\1([\da-f])\2([\da-f])\3$/, '#$1$2$3');
    if (hex !== word || Object.hasOwn(SHORTER_COLORS, hex)) return SHORTER_COLORS[hex] ?? hex;
  }
  const [, sign, digits, unit] = /^(-?)(\d*\.?\d+)([a-z]*|%)$/i.exec(word) ?? [];
  if (digits === undefined) return word;
  if (Number(digits) === 0 && isTopLevel && /^(px|r?em)$/.test(unit!) && LENGTHS.test(property))
    return '0';
  // `z-index: 1.0` is invalid, so it must not become the valid `z-index: 1`.
  const trimmed = digits.replace(/(\.\d+?)0+$/, '$1').replace(/^0+(?=\.)/, '');
  return sign + (unit ? trimmed.replace(/\.0$/, '') || '0' : trimmed) + unit;
}

function unquote([url, modifier]: Node[]): void {
  if (url?.type === 'string' && !modifier && /^[\w@.:/#?=&%+-]+$/.test(url.value))
    Object.assign(url, { type: 'word' });
}

function opaqueHex(color: string): string | undefined {
  const channels = /^rgba?\((\d+),(\d+),(\d+)(?:,1)?\)$/.exec(color)?.slice(1).map(Number);
  if (!channels?.every((channel) => channel < 256)) return undefined;
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** `1px 2px 1px 2px` → `1px 2px` */
function fewestSides(sides: string[]): string[] {
  const opposite = sides[sides.length === 4 ? 1 : 0];
  const isImplied = sides.length > 1 && sides.length <= 4 && sides.at(-1) === opposite;
  return isImplied ? fewestSides(sides.slice(0, -1)) : sides;
}

function minifyCondition(condition: Condition): Condition {
  if (condition.name !== 'media') return condition;
  return {
    ...condition,
    params: condition.params.replace(/\s+/g, ' ').replace(/([:,(]) | (?=[):,])/g, '$1'),
  };
}

function minifyFrame(frame: Body[number]): Body[number] {
  if (!('body' in frame)) return frame;
  const stops = frame.prelude.split(',').map((stop) =>
    stop
      .trim()
      .replace(/^from$/i, '0%')
      .replace(/^100%$/, 'to'),
  );
  return { ...frame, prelude: stops.join(',') };
}
