import { sum } from '../../shared/collections';
import type { Atom } from '../cascade/declaration-groups';
import type { Shape, Target } from './targets';

// What things cost, in tenths of a byte after brotli. These are fitted to real apps. Measuring on
// each build would be slow, and would tie the output to one version of the compressor.

/** One more rule, apart from its selectors and declarations. */
export const RULE = 20;
/** One more class in a template. */
export const MENTION = 16;

/** An atom that the output has already is a back reference, which costs little more when long. */
export function costOfRepeating(atoms: readonly Atom[]): number {
  return sum(atoms, ({ key }) => 17 + Math.floor(key.length / 5));
}

export function costOfSelector({ text }: Shape): number {
  return 16 + 2 * text.length;
}

/** The selectors for some targets, and a class of their own on each slot. */
export function costOfAiming(targets: readonly Target[]): number {
  const shapes = new Set(targets.map(({ shape }) => shape));
  return sum(shapes, costOfSelector) + sum(targets, ({ slot }) => (slot ? MENTION : 0));
}
