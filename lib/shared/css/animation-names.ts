import valueParser, { type Node } from 'postcss-value-parser';
import { wordSet } from '../collections';
import { ESCAPE, withoutEscapes } from './identifiers';
import { declarationsOf, isKeyframes, mapValues, type Declaration, type Item } from './items';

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

const ESCAPES = new RegExp(ESCAPE, 'g');
/** Stands in for the space in `fade\3a in`, where the parser would end the word. */
const JOINT = '\uffff';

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
  const carriers = animationCarriers(items.flatMap(declarationsOf), readElsewhere);
  return items.map((item) => {
    const renamed = mapValues(item, ({ property, value }) =>
      isAnimation(property) || carriers.has(property)
        ? renameInValue(property, value, rename)
        : value,
    );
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
  for (const { property, value } of items.flatMap(declarationsOf)) {
    if (counts(property)) renameInValue(property, value, (name) => void used.add(name));
  }
  return used;
}

export function isAnimation(property: string): boolean {
  return /^(-\w+-)?animation(-name)?$/.test(property);
}

/** The custom properties that an animation reads, directly or not, beside the `given` ones. */
export function animationCarriers(
  declarations: readonly Declaration[],
  given: readonly string[] = [],
): Set<string> {
  const carriers = new Set(given);
  for (let known = -1; known < carriers.size;) {
    known = carriers.size;
    for (const { property, value } of declarations) {
      if (!isAnimation(property) && !carriers.has(property)) continue;
      for (const [name] of value.matchAll(/--[^\s,)]+/g)) carriers.add(name);
    }
  }
  return carriers;
}

export function renameInValue(property: string, value: string, rename: Rename): string {
  const kinds = property.endsWith('animation-name') ? [] : KEYWORD_KINDS;
  let unseen = new Set(kinds);
  const isKeyword = (word: string): boolean =>
    kinds.some((kind) => kind.has(word.toLowerCase()) && unseen.delete(kind));

  const visit = (node: Node): void => {
    if (node.type === 'div') {
      unseen = new Set(kinds);
    } else if (node.type === 'function') {
      const comma = node.nodes.findIndex((inner) => inner.type === 'div');
      if (node.value.toLowerCase() !== 'var') isKeyword(node.value);
      else if (comma >= 0) node.nodes.slice(comma + 1).forEach(visit);
    } else if (node.type === 'string' || (node.type === 'word' && !isKeyword(node.value))) {
      node.value = rename(withoutEscapes(node.value.replaceAll(JOINT, ' '))) ?? node.value;
    }
  };
  const parsed = valueParser(value.replace(ESCAPES, (escape) => escape.replace(/\s+$/, JOINT)));
  parsed.nodes.forEach(visit);
  return parsed.toString().replaceAll(JOINT, ' ');
}
