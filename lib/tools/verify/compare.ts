import type { Box } from '../../../addon/verify/in-page';
import { groupBy, upsert } from '../../shared/collections';

/** Stands for a property where two elements don't have the same children. */
export const CHILDREN = '(children)';

/** Something of each of the two snapshots or builds that are compared. */
export type Pair<T> = [T, T];

export interface Difference {
  boxes: Pair<Box>;
  property: string;
  values: Pair<string>;
}

interface Comparison {
  /** What a box only inherits from one that differs is left out. */
  differences: Difference[];
  /** For each box of the first snapshot, the same box in the second, if it is there. */
  partners: Map<Box, Box>;
}

export function compareBoxes(first: readonly Box[], second: readonly Box[]): Comparison {
  const [ourChildren, theirChildren] = [first, second].map((boxes) =>
    groupBy(boxes, ({ parent }): Box | undefined => boxes[parent]),
  );
  const comparison: Comparison = { differences: [], partners: new Map() };

  const visit = (boxes: Pair<Box>, ofParent: Set<string>): void => {
    comparison.partners.set(...boxes);
    const own = differencesOf(boxes);
    comparison.differences.push(...own.filter((one) => !ofParent.has(describe(one))));

    const children: Pair<Box[]> = [
      ourChildren!.get(boxes[0]) ?? [],
      theirChildren!.get(boxes[1]) ?? [],
    ];
    const pairs = pairUp(...children);
    if (children.some(({ length }) => length > pairs.length)) {
      const paired = new Set(pairs.flat());
      const values = children.map(
        (all) => few(all.filter((box) => !paired.has(box)).map(tagOf), 5) || 'nothing',
      );
      comparison.differences.push({ boxes, property: CHILDREN, values: values as Pair<string> });
    }
    const inherited = new Set(own.map(describe));
    for (const pair of pairs) visit(pair, inherited);
  };
  if (first[0] && second[0]) visit([first[0], second[0]], new Set());
  return comparison;
}

/** The same, as plain records, for snapshots of a development and a production build. */
export function compareSnapshots(
  development: readonly Box[],
  production: readonly Box[],
): { box: Box; property: string; development: string; production: string }[] {
  return compareBoxes(development, production).differences.map(({ boxes, property, values }) => ({
    box: boxes[0],
    property,
    development: values[0],
    production: values[1],
  }));
}

/** Pairs two lists of siblings, so that one element more doesn't shift all that follow it. */
function pairUp(ours: readonly Box[], theirs: readonly Box[]): Pair<Box>[] {
  if (ours.length === theirs.length && ours.every((box, i) => tagOf(box) === tagOf(theirs[i]!))) {
    return ours.map((box, i) => [box, theirs[i]!]);
  }
  const partners = new Map<Box, Box>();
  // Elements that have changed places are a difference, unless some have come or gone as well.
  const isReordered = ours.map(tagOf).sort().join() === theirs.map(tagOf).sort().join();
  const keys: ((box: Box, i: number) => string)[] = isReordered
    ? [(box, i) => `${tagOf(box)} ${i}`]
    : [
        (box) => `${tagOf(box)} ${box.text} ${box.styles}`,
        (box) => `${tagOf(box)} ${box.text}`,
        tagOf,
      ];
  for (const keyOf of keys) {
    const taken = new Set(partners.values());
    const free = groupBy(theirs.entries(), ([i, box]) => (taken.has(box) ? '' : keyOf(box, i)));
    for (const [i, box] of ours.entries()) {
      const partner = partners.has(box) ? undefined : free.get(keyOf(box, i))?.shift();
      if (partner) partners.set(box, partner[1]);
    }
  }
  return ours.flatMap((box): Pair<Box>[] => (partners.has(box) ? [[box, partners.get(box)!]] : []));
}

function tagOf({ path, pseudo }: Box): string {
  return pseudo || path.slice(path.lastIndexOf(' ') + 1);
}

/** `a, b, c, d and 3 more` */
export function few(texts: readonly string[], most = 4): string {
  const more = texts.length > most ? ` and ${texts.length - most} more` : '';
  return texts.slice(0, most).join(', ') + more;
}

function differencesOf(boxes: Pair<Box>): Difference[] {
  if (boxes[0].styles === boxes[1].styles) return [];
  const [ours, theirs] = [parse(boxes[0].styles), parse(boxes[1].styles)];
  const isMissing = ours.size === 1 || theirs.size === 1;
  return [...new Set(isMissing ? ['content'] : [...ours.keys(), ...theirs.keys()])]
    .map((property): Difference => ({
      boxes,
      property,
      values: [ours.get(property) ?? '(not set)', theirs.get(property) ?? '(not set)'],
    }))
    .filter(({ values }) => values[0] !== values[1]);
}

function parse(styles: string): Map<string, string> {
  return new Map(
    Array.from(styles.matchAll(/^(.+?): (.*)$/gm), ([, property, value]) => [property!, value!]),
  );
}

function describe({ property, values }: Difference): string {
  return [property, ...values].join('\n');
}

/** Does the same for both builds at once. */
export function both<T, R>(
  [first, second]: Pair<T>,
  work: (one: T, side: 0 | 1) => R | Promise<R>,
): Promise<Pair<R>> {
  return Promise.all([work(first, 0), work(second, 1)]);
}

/** What differs between two looks at the same build, and so says nothing about the other build. */
export class Noise {
  readonly #properties = new Map<Box, Set<string>>();
  readonly #gone = new Set<Box>();
  /** The pairs of values that were seen to swap. They also cover an item of a shuffled list that stayed put. */
  readonly #swaps = new Set<string>();

  learn(first: readonly Box[], again: readonly Box[]): void {
    const { differences, partners } = compareBoxes(first, again);
    for (const box of first) if (!partners.has(box)) this.#gone.add(box);
    for (const difference of differences) {
      upsert(this.#properties, difference.boxes[0], () => new Set()).add(difference.property);
      if (difference.property !== CHILDREN) this.#swaps.add(swapOf(difference));
    }
  }

  covers(difference: Difference): boolean {
    return (
      this.#swaps.has(swapOf(difference)) ||
      difference.boxes.some(
        (box) => this.#gone.has(box) || this.#properties.get(box)?.has(difference.property),
      )
    );
  }
}

/** Whether a script keeps setting the property on that element, as on a progress bar. */
export function isScripted({ boxes, property }: Difference): boolean {
  const physical = property.replace('inline-size', 'width').replace('block-size', 'height');
  return boxes.some(({ scripted }) => scripted?.includes(property) || scripted?.includes(physical));
}

function swapOf({ boxes: [{ path, pseudo }], property, values }: Difference): string {
  return [path, pseudo, property, ...values.toSorted()].join('\n');
}
