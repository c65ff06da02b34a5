/** A heavy module, loaded on first use. */
export function lazy<Module>(name: string): () => Module {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return () => require(name) as Module;
}
