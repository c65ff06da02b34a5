import { upsert } from './collections';

/** What a piece of work can learn of a path: whether it is a file or folder, and what is in it. */
export type Aspect = 'kind' | 'text' | 'bytes' | 'files' | 'all files';

/** Gives a value that is `===` to the last one for as long as that aspect of the path is the same. */
export type Look = (aspect: Aspect, location: string) => unknown;

interface Observation {
  aspect: Aspect;
  location: string;
  key: string;
  value: unknown;
}

/** What one piece of work has looked at. */
export interface Observed {
  memo: Memo;
  observations?: Set<Observation>;
}

export type Alone = <T>(work: () => T) => T;

interface Memoized {
  inputs: readonly unknown[];
  observed: Observed;
  value: unknown;
  /** The last build that asked for it. */
  build: number;
}

/** The work that is running now. Pieces that run at the same time share what they observe. */
let running: Observed[] = [];

export function isObserving(): boolean {
  return running.length > 0;
}

/**
 * Makes the running work depend on a path. It comes before the path is read. With a `memo`, only
 * the work of that memo is meant.
 */
export function observe(aspect: Aspect, location: string, memo?: Memo): void {
  for (const work of running) {
    if (memo && memo !== work.memo) continue;
    const observation = work.memo.observationOf(aspect, location);
    (work.observations ??= new Set()).add(observation);
  }
}

/**
 * Keeps results between the builds of a watcher. A result holds while its inputs are the same
 * objects, and every file that it read or looked for is as it was. It is then the same object too,
 * so the next step can in turn keep its own.
 */
export class Memo {
  readonly #topics = new Map<string, Map<unknown, Memoized>>();
  readonly #observations = new Map<string, Observation>();
  #look: Look = () => NaN;
  #build = 0;

  /** Forgets whatever the last build did not ask for. */
  startBuild(look: Look): void {
    this.forgetEarlierBuilds();
    this.#observations.clear();
    this.#look = look;
    this.#build++;
  }

  /** Leaves only what this build has asked for so far. */
  forgetEarlierBuilds(): void {
    for (const entries of this.#topics.values()) {
      entries.forEach(({ build }, key) => build < this.#build && entries.delete(key));
    }
  }

  /** Gives these inputs to every result that is asked for after them, in each build. */
  dependOn(topic: string, ...inputs: unknown[]): void {
    this.recall(topic, 'for all', inputs, () => this.forgetEarlierBuilds());
  }

  /** The value made for `key` before, if that holds and `stillHolds` agrees. Else a new one. */
  recall<T>(
    topic: string,
    key: unknown,
    inputs: readonly unknown[],
    make: (outdated?: T) => T,
    stillHolds?: (value: T) => boolean,
  ): T {
    const entries = upsert(this.#topics, topic, () => new Map());
    const known = entries.get(key);
    if (
      known &&
      areIdentical(known.inputs, inputs) &&
      this.holds(known.observed) &&
      (stillHolds?.(known.value) ?? true)
    ) {
      known.build = this.#build;
      return known.value;
    }
    const observed: Observed = { memo: this };
    running.push(observed);
    try {
      const value = make(known?.value);
      entries.set(key, { inputs, observed, value, build: this.#build });
      return value;
    } finally {
      running.pop();
    }
  }

  /** For work that adds to a list of `findings` on the way. They are added again each time. */
  replay<T, Finding>(
    topic: string,
    key: unknown,
    inputs: readonly unknown[],
    findings: Finding[],
    make: (found: Finding[]) => T,
    stillHolds?: (value: T, found: Finding[]) => boolean,
  ): T {
    const { value, found } = this.recall(
      topic,
      key,
      inputs,
      (): { value: T; found: Finding[] } => {
        const own: Finding[] = [];
        return { value: make(own), found: own };
      },
      stillHolds && ((known) => stillHolds(known.value, known.found)),
    );
    for (const finding of found) findings.push(finding);
    return value;
  }

  /** `recall`, for work that reads files after it has waited. The caller must wait for it too. */
  async recallAsync<T>(
    topic: string,
    make: () => Promise<T>,
    stillHolds: (value: T) => boolean = () => true,
  ): Promise<T> {
    const kept = this.recall<{ result?: [T, Observed] }>(
      topic,
      undefined,
      [],
      () => ({}),
      ({ result }) => !!result && this.holds(result[1]) && stillHolds(result[0]),
    );
    return (kept.result ??= await this.observing(make))[0];
  }

  /**
   * The result of work that waits, with all that it has looked at. What it does inside `alone` is
   * known to be its own, and is not shared with the work that runs beside it.
   */
  async observing<T>(work: (alone: Alone) => Promise<T>): Promise<[T, Observed]> {
    const observed: Observed = { memo: this };
    running.unshift(observed);
    try {
      return [await work((part) => asPartOf([observed], part)), observed];
    } finally {
      running.splice(running.indexOf(observed), 1);
    }
  }

  /** Whether all is as some work found it. If so, the running work depends on the same. */
  holds({ observations }: Observed): boolean {
    if (!observations) return true;
    for (const { aspect, location, key, value } of observations)
      if (this.observationOf(aspect, location, key).value !== value) return false;
    if (running.length > 0)
      for (const { aspect, location } of observations) observe(aspect, location, this);
    return true;
  }

  /** Each is made once in a build. */
  observationOf(aspect: Aspect, location: string, key = `${aspect} ${location}`): Observation {
    return upsert(this.#observations, key, () => ({
      aspect,
      location,
      key,
      value: unobserved(() => this.#look(aspect, location)),
    }));
  }
}

/** Runs work whose reading is no input of the work around it. */
export function unobserved<T>(work: () => T): T {
  return asPartOf([], work);
}

function asPartOf<T>(owners: Observed[], work: () => T): T {
  const around = running;
  running = owners;
  try {
    return work();
  } finally {
    running = around;
  }
}

function areIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((input, i) => input === b[i]);
}
