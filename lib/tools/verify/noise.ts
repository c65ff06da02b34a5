import type { Box } from '../../../addon/verify/in-page';
import { upsert } from '../../shared/collections';
import { CHILDREN, compareBoxes, type Difference } from './compare';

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
