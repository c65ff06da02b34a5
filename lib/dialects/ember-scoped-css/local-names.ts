import type { SheetNames } from '../../compile/readable-names';
import { groupBy, wordSet } from '../../shared/collections';
import { keyframesName } from '../../shared/css/animation-names';
import { isRule, mapValues, type Body, type Declaration, type Item } from '../../shared/css/items';
import type { Version } from './versions';

const DEFINITIONS = wordSet('keyframes counter-style position-try property');

/** Gives local names to what each owner's at-rules define. `keyframes` has the new names of those. */
export function withLocalNames<T extends Item>(
  written: readonly T[],
  ownerOf: (item: Item) => object | undefined,
  names: SheetNames,
  version: Version,
): { items: T[]; keyframes: Set<string> } {
  const renamed = new Map<T, T>();
  for (const [owner, own] of version.localNames ? groupBy(written, ownerOf) : [])
    if (owner)
      inOneStylesheet(own, names, version).forEach((item, i) => renamed.set(own[i]!, item));
  const keyframes = [...renamed.values()].flatMap((item: Item) =>
    !isRule(item) && item.name === 'keyframes' ? item.params : [],
  );
  return { items: written.map((item) => renamed.get(item) ?? item), keyframes: new Set(keyframes) };
}

/**
 * Renames what one stylesheet's at-rules define, in just the places where ember-scoped-css does. A
 * name that it misses, as in `var(--size, 0)`, stays global, and an app may count on that.
 *
 *     @property --size { … }  .a { top: var(--size) }   →   @property --card__size { … }  .a { top: var(--card__size) }
 */
function inOneStylesheet<T extends Item>(
  items: readonly T[],
  names: SheetNames,
  version: Version,
): T[] {
  const defined = (items as readonly Item[])
    .filter((item) => item.kind === 'at-rule')
    .filter(({ name }) => DEFINITIONS.has(name));
  const local = new Map(
    defined.map(({ params }) => {
      const dashes = params.startsWith('--') ? '--' : '';
      return [params, dashes + names.keyframes(keyframesName(params).slice(dashes.length))];
    }),
  );
  if (local.size === 0) return [...items];
  const namesOf = (rule: string): string[] =>
    defined.flatMap(({ name, params }) => (name === rule ? params : []));
  const [keyframes, properties] = [namesOf('keyframes'), namesOf('property')];

  const renameIn = ({ property, value }: Declaration): string => {
    const renameWord = (word: string): string =>
      property === 'animation' && keyframes.includes(word) ? local.get(word)! : word;
    return properties.reduce(
      (text, name) => text.replace(`var(${name})`, () => `var(${local.get(name)})`),
      local.get(value) ?? value.split(' ').map(renameWord).join(' '),
    );
  };
  const assign = <Entry extends Body[number]>(entry: Entry): Entry => {
    if ('body' in entry) return { ...entry, body: entry.body.map(assign) };
    const isLocal = version.localAssignments && properties.includes(entry.property);
    return isLocal ? { ...entry, property: local.get(entry.property) } : entry;
  };

  return items.map((written) => {
    const item: Item = mapValues(written, renameIn);
    if (isRule(item)) return { ...item, declarations: item.declarations.map(assign) };
    const params = DEFINITIONS.has(item.name) ? local.get(item.params)! : item.params;
    return { ...item, params, body: item.body?.map(assign) };
  }) as T[];
}
