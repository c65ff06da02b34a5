import { flatMap, wordSet } from '../collections';
import { withoutEscapes } from './identifiers';
import {
  declarationsOf,
  isKeyframes,
  isRule,
  mapValues,
  type AtRule,
  type Declaration,
  type Item,
} from './items';
import { tokensOf } from './tokens';

/**
 * In `animation: ease ease`, the first word is the easing and the second a name.
 * https://www.w3.org/TR/css-animations-1/#animation
 */
export const KEYWORD_KINDS = [
  wordSet('linear ease ease-in ease-out ease-in-out step-start step-end steps cubic-bezier'),
  wordSet('infinite'),
  wordSet('normal reverse alternate alternate-reverse'),
  wordSet('none forwards backwards both'),
  wordSet('running paused'),
];

/** The functions that may give any of their arguments, and those that may give any but the first. */
const PASSES_ON = /^(--|(first-valid|toggle)$)/;
const HAS_FALLBACK = /^(var|env|attr|inherit|random-item)$/;

/** `style(--in: fade)`, in `@container` or `if()` */
const STYLE_QUERY = /\(\s*(--[^\s:()]+)\s*:([^()]+)(?=\))/g;

/** The `fade` of `@function --pick(--name: fade)` */
const DEFAULTS = /(?<=:)[^,()]+/g;

type Rename = (name: string) => string | undefined;

/** The name in `@keyframes name`, which may be quoted. */
export function keyframesName(params: string): string {
  return withoutEscapes(params.replace(/^(["'])(.*)\1$/s, '$2'));
}

/**
 * Renames keyframes where they are defined and where they are used, also by way of custom
 * properties.
 *
 *     @keyframes fade { … }                  →   @keyframes card__fade { … }
 *     --in: fade; animation: var(--in) 1s    →   --in: card__fade; animation: var(--in) 1s
 */
export function renameAnimations<T extends Item>(
  items: readonly T[],
  rename: Rename,
  readElsewhere: readonly string[] = [],
): T[] {
  const carriers = animationCarriers(items, readElsewhere);
  const inQueries = (text: string): string =>
    text.replace(STYLE_QUERY, (query, property: string, value: string) =>
      carriers.has(property)
        ? query.slice(0, -value.length) + renameInValue('', value, rename)
        : query,
    );
  return items.map((item) => {
    const renamed = mapValues(item, (declaration) => {
      const holder = holderOf(declaration, item);
      const value = inQueries(declaration.value);
      return isAnimation(holder) || carriers.has(holder)
        ? renameInValue(holder, value, rename)
        : value;
    });
    if (carriers.size > 0 && item.conditions.some(({ params }) => params !== inQueries(params))) {
      const conditions = item.conditions.map((one) => ({ ...one, params: inQueries(one.params) }));
      return { ...renamed, conditions };
    }
    if (item.kind === 'at-rule' && item.name === 'function' && carriers.has(nameOf(item))) {
      const params = item.params.replace(DEFAULTS, (value) => renameInValue('', value, rename));
      return { ...renamed, params };
    }
    if (!isKeyframes(item)) return renamed;
    return { ...renamed, params: rename(keyframesName(item.params)) ?? item.params };
  });
}

/** Every word that the items' values may use as the name of an animation. */
export function usedAnimations(
  items: readonly Item[],
  counts = (property: string): boolean => isAnimation(property) || property.startsWith('--'),
): Set<string> {
  const used = new Set<string>();
  for (const { property, value } of valuesIn(items))
    if (counts(property)) renameInValue(property, value, (name) => void used.add(name));
  return used;
}

export function isAnimation(property: string): boolean {
  return /^(-\w+-)?animation(-name)?$/.test(property);
}

/** The custom properties and functions that an animation reads, directly or not, beside the `given` ones. */
export function animationCarriers(
  items: readonly Item[],
  given: readonly string[] = [],
): Set<string> {
  const declarations = valuesIn(items);
  const carriers = new Set(given);
  for (let known = -1; known < carriers.size;) {
    known = carriers.size;
    for (const { property, value } of declarations) {
      if (!isAnimation(property) && !carriers.has(property)) continue;
      for (const [name] of value.matchAll(/--[^\s,():;]+/g)) carriers.add(name);
    }
  }
  return carriers;
}

/** The items' values, each with the property or function that holds it. */
export function valuesIn(items: readonly Item[]): Pick<Declaration, 'property' | 'value'>[] {
  return flatMap(items, (item) => {
    if (isRule(item)) return item.declarations;
    const defaults = (item.name === 'function' && item.params.match(DEFAULTS)) || [];
    return [
      ...defaults.map((value) => ({ property: nameOf(item), value })),
      ...declarationsOf(item).map((one) => ({ ...one, property: holderOf(one, item) })),
    ];
  });
}

/** `result` in `@function --pick()` → `--pick`, and `initial-value` in `@property --in` → `--in` */
function holderOf({ property }: Declaration, item: Item): string {
  return !isRule(item) && /^(result|initial-value)$/.test(property) ? nameOf(item) : property;
}

function nameOf({ params }: AtRule): string {
  return params.split('(')[0]!.trim();
}

export function renameInValue(property: string, value: string, rename: Rename): string {
  const kinds = property.endsWith('animation-name') ? [] : KEYWORD_KINDS;
  let unseen = new Set(kinds);
  const isKeyword = (word: string): boolean =>
    kinds.some((kind) => kind.has(word.toLowerCase()) && unseen.delete(kind));

  /** The functions that are open, and whether what stands in each now may become the value. */
  const open: { name: string; isValue: boolean }[] = [];
  let called = '';

  const tokens = tokensOf(value);
  const renamed = tokens.map(({ kind, text }, i) => {
    const inner = open.at(-1);
    // `else:fade` is one word and a pseudo-class to the tokenizer.
    const sign = kind === 'pseudo' ? ':' : kind === 'sign' ? text : '';
    if (sign === ',' || sign === ';') unseen = new Set(kinds);
    if (inner?.name === 'if' && /[:;]/.test(sign)) inner.isValue = sign === ':';
    if (inner && sign === ',' && HAS_FALLBACK.test(inner.name)) inner.isValue = true;
    if (sign === '(') open.push({ name: called, isValue: PASSES_ON.test(called) });
    if (sign === ')') open.pop();
    called = '';

    if (!/word|pseudo|string/.test(kind)) return text;
    const [before, after] = kind === 'string' ? [text[0]!, text[0]!] : [sign, ''];
    const word = text.slice(before.length, text.length - after.length);
    if (tokens[i + 1]?.text === '(') called = word.toLowerCase();
    if (!open.every(({ isValue }) => isValue)) return text;
    if ((kind !== 'string' && isKeyword(word)) || called) return text;
    const name = rename(withoutEscapes(word));
    return name === undefined ? text : before + name + after;
  });
  return renamed.join('');
}
