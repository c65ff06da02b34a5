import { upsert } from '../support/collections';

/**
 * Some elements, described so that it is quick to tell whether two descriptions may share one:
 * they may when one `shows` a mark that the other `seeks`. That holds both ways or neither.
 */
export interface Place {
  shows: readonly number[];
  seeks: readonly number[];
}

export type Topic = object | string;

/** Numbers the topics of one app. Each has a pair of marks for every tag name that it is used with. */
export class Topics {
  readonly #marks = new Map<Topic, Map<string, number>>();
  #count = 0;

  markOf(topic: Topic, tagName: string): number {
    return upsert(
      upsert(this.#marks, topic, () => new Map()),
      tagName,
      () => (this.#count += 2),
    );
  }
}

const [EVERY_TAG, UNKNOWN_TAG] = ['*', '?'];

/**
 * A place in the making. One that `is` something may share an element with one that `wants` it,
 * unless they have different tag names.
 */
export class Marks implements Place {
  readonly shows: number[] = [];
  readonly seeks: number[] = [];

  constructor(
    private readonly topics: Topics,
    private readonly tagName?: string,
  ) {}

  is(topic: Topic): this {
    return this.#take(topic, 0);
  }

  wants(topic: Topic): this {
    return this.#take(topic, 1);
  }

  #take(topic: Topic, side: 0 | 1): this {
    const { tagName, topics } = this;
    for (const name of [EVERY_TAG, tagName ?? UNKNOWN_TAG])
      this.shows.push(topics.markOf(topic, name) + side);
    for (const name of tagName ? [tagName, UNKNOWN_TAG] : [EVERY_TAG])
      this.seeks.push(topics.markOf(topic, name) + 1 - side);
    return this;
  }
}
