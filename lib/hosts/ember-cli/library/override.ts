import type { Addon } from '../types';

/**
 * Replaces methods of another addon. `methods` is given the addon's own, bound to it.
 *
 * An addon with replaced methods would have no cache keys, and by those an engine knows not to
 * bundle again what the app has. So the keys stay what they were.
 */
export function override(addon: Addon, methods: (own: Addon) => Partial<Addon>): void {
  const own: Addon = Object.create(addon);
  const asBefore: Addon = Object.create(addon);
  const { cacheKeyForTree } = addon;

  for (const [name, method] of Object.entries(methods(own))) {
    const original: unknown = Reflect.get(addon, name);
    Reflect.set(asBefore, name, original);
    Reflect.set(own, name, typeof original === 'function' ? original.bind(addon) : undefined);
    Reflect.set(addon, name, method);
  }
  addon.cacheKeyForTree = (type) => cacheKeyForTree.call(asBefore, type);
}
