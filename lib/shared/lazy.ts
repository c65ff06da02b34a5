/** A module that is heavy or seldom needed, loaded on first use. A path starts from this folder. */
export function lazy<Module>(name: string): () => Module {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return () => require(name) as Module;
}

/** A value that is worked out when it is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** A function whose result is worked out once for each object, and kept for as long as that is. */
export function perObject<K extends object, V extends object>(make: (key: K) => V): (key: K) => V {
  const made = new WeakMap<K, V>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}
