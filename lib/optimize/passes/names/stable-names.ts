import { hash } from 'node:crypto';
import { upsert } from '../../../shared/collections';
import { boundsOf, printCondition, type Rule } from '../../../shared/css/items';
import { printSelector } from '../../../shared/css/print-selector';
import { allParts } from '../../../shared/css/selector';
import type { Classes, SlotSet } from '../../rules/classes';
import { isOurs, renameOurs } from '../../rules/our-classes';
import { isCommonWord, lettersAt, LETTERS, type Spelling } from './short-names';

/** A pattern may rule out every name. Past this many letters, names become `_abc_`. */
const MOST_LETTERS = 8;

/** Gives names that depend on a key, and on no other name unless two collide. */
export class StableNames {
  readonly #given = new Set<string>();

  constructor(
    private readonly spell: Spelling['spell'],
    private readonly isTaken: (name: string) => boolean = () => false,
  ) {}

  /** `card` → `kq`, and with `offset` 1, `kr`. A name that is taken gets one more letter. */
  of(key: string, length: number, offset = 0): string {
    const start = parseInt(hash('sha1', `${length} ${key}`).slice(0, 12), 16);
    const count = LETTERS.length ** Math.min(length, MOST_LETTERS);
    // `lettersAt` counts the shorter names first.
    const first = (count - LETTERS.length) / (LETTERS.length - 1);
    const plain = this.spell(lettersAt(first + ((start + offset) % count)));
    const name = length > MOST_LETTERS ? `_${plain}_` : plain;
    const isRefused = length <= MOST_LETTERS && (this.isTaken(name) || isCommonWord(name));
    if (isRefused || this.#given.has(name)) return this.of(key, length + 1, offset);
    this.#given.add(name);
    return name;
  }
}

/**
 * Names classes so that an edit to one component renames few in the others. The classes of one
 * component count on from a hash of its name, which compresses well. A class that several share is
 * named for its declarations, and so keeps its name when another component comes to use it.
 *
 *     card: kqa kqb kqc      menu: ftm ftn      .… { display: flex }: hd
 */
export function nameStably(
  byUse: readonly SlotSet[],
  rules: readonly Rule[],
  names: StableNames,
  classes: Classes,
): [string, string][] {
  const isShared = ({ slots }: SlotSet): boolean =>
    slots.some(({ site }) => site.unit !== slots[0]!.site.unit);
  const contents = contentsOf(rules);
  const shared = byUse.filter(isShared).map((set): [string, string] => {
    const key = classes.developmentNameOf(set) ?? contents.get(set.id) ?? '';
    return [set.id, names.of(key, 2)];
  });

  const counts = new Map<string, number>();
  const own = byUse
    .filter((set) => !isShared(set))
    .sort((a, b) => classes.positionOf(a) - classes.positionOf(b))
    .map(({ id, slots }): [string, string] => {
      const key = slots[0]?.site.unit.path ?? '';
      counts.set(key, (counts.get(key) ?? 0) + 1);
      return [id, names.of(key, 3, counts.get(key))];
    });
  return [...shared, ...own];
}

/** For each class, the first rule that has it, as text without our class names. */
function contentsOf(rules: readonly Rule[]): Map<string, string> {
  const contents = new Map<string, string>();
  for (const { selectors, conditions, declarations } of rules) {
    for (const selector of [...selectors, ...boundsOf(conditions)]) {
      const textOf = (): string =>
        [
          ...conditions.map(printCondition),
          printSelector(renameOurs(selector, () => 'x')),
          ...declarations.map(({ property, value }) => `${property}:${value}`).sort(),
        ].join();
      for (const { name } of allParts(selector).filter(isOurs)) upsert(contents, name, textOf);
    }
  }
  return contents;
}
