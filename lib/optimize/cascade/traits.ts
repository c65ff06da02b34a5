import { trimmed } from '../../shared/collections';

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
  readonly #marks = new Map<string, Map<Topic, number>>();
  #count = 0;

  markOf(topic: Topic, tagName: string): number {
    let marks = this.#marks.get(tagName);
    if (!marks) this.#marks.set(tagName, (marks = new Map()));
    let mark = marks.get(topic);
    if (mark === undefined) marks.set(topic, (mark = this.#count += 2));
    return mark;
  }
}

const [EVERY_TAG, UNKNOWN_TAG] = ['*', '?'];

/**
 * A place in the making. One that `is` something may share an element with one that `wants` it,
 * unless they have different tag names.
 */
export class Marks {
  private readonly shows: number[] = [];
  private readonly seeks: number[] = [];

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

  done(): Place {
    return { shows: trimmed(this.shows), seeks: trimmed(this.seeks) };
  }

  #take(topic: Topic, side: 0 | 1): this {
    const { tagName, topics } = this;
    const every = topics.markOf(topic, EVERY_TAG);
    const own = topics.markOf(topic, tagName ?? UNKNOWN_TAG);
    const other = 1 - side;
    this.shows.push(every + side, own + side);
    if (tagName) this.seeks.push(own + other, topics.markOf(topic, UNKNOWN_TAG) + other);
    else this.seeks.push(every + other);
    return this;
  }
}
