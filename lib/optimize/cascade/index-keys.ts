import { trimmed, upsert } from '../../shared/collections';
import { layerOf, type Condition } from '../../shared/css/items';
import type { Place } from './traits';

const [NO_ONE, SEVERAL] = [-2, -1];

/**
 * Builds subjects: places, within contests. Declarations compete only inside one contest, which
 * is one box in one layer, and, where the caller says so, at one specificity.
 */
export class Subjects {
  /** For each contest, its own numbers for marks. They run on without gaps, so arrays can be indexed by them. */
  readonly #contests = new Map<string, Map<number, number>>();
  #count = 0;
  readonly #shown: Uint8Array;
  readonly #sought: Uint8Array;

  /** Takes every place that it will be asked about, to leave out the marks that none answers. */
  constructor(places: readonly Place[]) {
    let last = 0;
    for (const { shows, seeks } of places) {
      for (const mark of shows) last = Math.max(last, mark);
      for (const mark of seeks) last = Math.max(last, mark);
    }
    [this.#shown, this.#sought] = [new Uint8Array(last + 1), new Uint8Array(last + 1)];
    for (const { shows, seeks } of places) {
      for (const mark of shows) this.#shown[mark] = 1;
      for (const mark of seeks) this.#sought[mark] = 1;
    }
  }

  of(
    conditions: readonly Condition[],
    aims: Iterable<{ box: string; specificity?: number; places: readonly Place[] }>,
  ): Place {
    const shows = new Set<number>();
    const seeks = new Set<number>();
    const layer = layerOf(conditions);
    for (const { box, specificity, places } of aims) {
      const contest = upsert(this.#contests, `${layer} ${box} ${specificity}`, () => new Map());
      for (const place of places) {
        for (const mark of place.shows)
          if (this.#sought[mark]) shows.add(this.#numberIn(contest, mark));
        for (const mark of place.seeks)
          if (this.#shown[mark]) seeks.add(this.#numberIn(contest, mark));
      }
    }
    return { shows: Array.from(shows), seeks: Array.from(seeks) };
  }

  #numberIn(contest: Map<number, number>, mark: number): number {
    let number = contest.get(mark);
    if (number === undefined) contest.set(mark, (number = this.#count++));
    return number;
  }

  /** The same subjects with only the marks that may bring two of them together. Most have none. */
  contested(subjects: readonly Place[]): Place[] {
    const shownBy = new Int32Array(this.#count).fill(NO_ONE);
    const soughtBy = new Int32Array(this.#count).fill(NO_ONE);
    subjects.forEach(({ shows, seeks }, i) => {
      for (const mark of shows) shownBy[mark] = shownBy[mark] === NO_ONE ? i : SEVERAL;
      for (const mark of seeks) soughtBy[mark] = soughtBy[mark] === NO_ONE ? i : SEVERAL;
    });
    const sharedOf = (marks: readonly number[], by: Int32Array, own: number): number[] =>
      trimmed(marks.filter((mark) => by[mark] !== NO_ONE && by[mark] !== own));
    return subjects.map(({ shows, seeks }, i) => ({
      shows: sharedOf(shows, soughtBy, i),
      seeks: sharedOf(seeks, shownBy, i),
    }));
  }
}
