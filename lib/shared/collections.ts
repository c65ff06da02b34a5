/** The value under `key`, made on first use. */
export function upsert<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** For hot paths: V8's own `flatMap` is several times slower than a loop. */
export function flatMap<T, U>(
  values: readonly T[],
  map: (value: T, index: number) => U | readonly U[],
): U[] {
  const all: U[] = [];
  for (let i = 0; i < values.length; i++) {
    const mapped = map(values[i]!, i);
    if (!Array.isArray(mapped)) all.push(mapped as U);
    else for (let j = 0; j < mapped.length; j++) all.push(mapped[j]);
  }
  return all;
}

export function unique<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

/** One value for each key: the last, in the place of the first. */
export function uniqueBy<T>(values: readonly T[], keyOf: (value: T) => unknown): T[] {
  return [...new Map(values.map((value) => [keyOf(value), value])).values()];
}

export function sum<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

/** Orders by code unit. `localeCompare` would make the output depend on the machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Everything that `next` leads to from `starts`, the starts included, nearest first. */
export function closure<T>(starts: Iterable<T>, next: (value: T) => Iterable<T>): Set<T> {
  const found = new Set(starts);
  for (const value of found) for (const other of next(value)) found.add(other);
  return found;
}

/** A set written as one string of words, for tables that would otherwise be a word a line. */
export function wordSet(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** One shared empty list. A large app would else have hundreds of thousands. */
export const NONE: readonly never[] = [];

/**
 * A copy with no spare capacity, to save memory. V8 leaves room for 17 more in a list that has
 * grown.
 */
export function trimmed<T>(values: readonly T[]): T[] {
  return values.slice();
}

/** Cuts a list wherever a value has another set of keys than the one before it. */
export function runsOf<T, K>(
  values: readonly T[],
  keysOf: (value: T) => readonly K[],
): { keys: K[]; values: T[] }[] {
  const runs: { keys: K[]; values: T[] }[] = [];
  for (const value of values) {
    const keys = unique(keysOf(value));
    const last = runs.at(-1);
    if (last?.keys.length === keys.length && keys.every((key) => last.keys.includes(key)))
      last.values.push(value);
    else runs.push({ keys, values: [value] });
  }
  return runs;
}
