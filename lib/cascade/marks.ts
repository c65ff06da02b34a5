/**
 * Some elements, described so that it is quick to tell whether two descriptions may share one:
 * they may when one `shows` a mark that the other `seeks`. That holds both ways or neither.
 */
export interface Place {
  shows: readonly number[];
  seeks: readonly number[];
}

/** A place in the making. One that `is` something may share an element with one that `wants` it. */
export class Marks implements Place {
  readonly shows: number[] = [];
  readonly seeks: number[] = [];

  constructor(private readonly numberOf: (topic: object | string) => number) {}

  is(topic: object | string): void {
    this.shows.push(2 * this.numberOf(topic));
    this.seeks.push(2 * this.numberOf(topic) + 1);
  }

  wants(topic: object | string): void {
    this.shows.push(2 * this.numberOf(topic) + 1);
    this.seeks.push(2 * this.numberOf(topic));
  }

  /** Like `is` and `wants`, but two different tag names never meet. */
  isElement(kind: string, tagName: string | undefined): void {
    this.shows.push(2 * this.numberOf(kind), 2 * this.numberOf(`${kind} ${tagName ?? '?'}`));
  }

  meets(kind: string, tagName: string | undefined): void {
    const topics = tagName === undefined ? [kind] : [`${kind} ${tagName}`, `${kind} ?`];
    this.seeks.push(...topics.map((topic) => 2 * this.numberOf(topic)));
  }
}
