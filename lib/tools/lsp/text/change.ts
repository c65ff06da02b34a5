import type { Span } from '../../../shared/diagnostics/source-file';

/**
 * The one stretch in which two texts differ.
 *
 *     <p class="a">   to   <p id class="a">   moves `a` three places on
 */
export class Change {
  readonly #start: number = Infinity;
  readonly #end: number = Infinity;
  readonly #growth: number;

  constructor(from: string, to: string) {
    this.#growth = to.length - from.length;
    if (from === to) return;
    const most = Math.min(from.length, to.length);
    let [head, tail] = [0, 0];
    while (head < most && from[head] === to[head]) head++;
    while (tail < most - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
    [this.#start, this.#end] = [head, from.length - tail];
  }

  /** Where a span of the first text is in the second. Nothing, if the change is in it. */
  forward({ start, end }: Span): Span | undefined {
    if (end <= this.#start) return { start, end };
    if (start >= this.#end) return { start: start + this.#growth, end: end + this.#growth };
    return undefined;
  }
}
