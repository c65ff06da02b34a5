import { upsert } from './collections';

interface Memoized {
  inputs: readonly unknown[];
  value: unknown;
  /** The last build that asked for it. */
  build: number;
}

/**
 * Keeps results between the builds of a watcher. While a result's inputs are the same objects, so
 * is the result, and the next step can in turn keep its own.
 */
export class Memo {
  readonly #topics = new Map<string, Map<unknown, Memoized>>();
  #build = 0;

  /** Forgets whatever the last build did not ask for. */
  startBuild(): void {
    for (const entries of this.#topics.values()) {
      entries.forEach(({ build }, key) => build < this.#build && entries.delete(key));
    }
    this.#build++;
  }

  /** The value made for `key` before, if each input is identical and it `stillHolds`. Else a new one. */
  recall<T>(
    topic: string,
    key: unknown,
    inputs: readonly unknown[],
    make: (outdated?: T) => T,
    stillHolds?: (value: T) => boolean,
  ): T {
    const entries = upsert(this.#topics, topic, () => new Map());
    const known = entries.get(key);
    if (known && areIdentical(known.inputs, inputs) && (stillHolds?.(known.value) ?? true)) {
      known.build = this.#build;
      return known.value;
    }
    const value = make(known?.value);
    entries.set(key, { inputs, value, build: this.#build });
    return value;
  }

  /** For work that adds to a list of `findings` on the way. They are added again each time. */
  replay<T, Finding>(
    topic: string,
    key: unknown,
    inputs: readonly unknown[],
    findings: Finding[],
    make: (found: Finding[]) => T,
    stillHolds?: (value: T) => boolean,
  ): T {
    const { value, found } = this.recall(
      topic,
      key,
      inputs,
      (): { value: T; found: Finding[] } => {
        const own: Finding[] = [];
        return { value: make(own), found: own };
      },
      stillHolds && ((known) => stillHolds(known.value)),
    );
    for (const finding of found) findings.push(finding);
    return value;
  }
}

function areIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((input, i) => input === b[i]);
}
