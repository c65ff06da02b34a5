/** A module that is heavy or seldom needed, loaded on first use. A path starts from this folder. */
export function lazy<Module>(name: string): () => Module {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return () => require(name) as Module;
}
