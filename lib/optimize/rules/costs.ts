import { sum } from '../../shared/collections';
import type { DeclarationGroup } from '../cascade/declaration-groups';
import type { Target, TargetSelector } from './targets';

// What things cost, in tenths of a byte after brotli. These are fitted to real apps. Measuring on
// each build would be slow, and would tie the output to one version of the compressor.

/** One more rule, apart from its selectors and declarations. */
export const RULE_COST = 20;
/** One more class in a template. */
export const CLASS_USE_COST = 16;

/** A repeated declaration compresses to a back reference, so its length matters little. */
export function costOfRepeating(groups: readonly DeclarationGroup[]): number {
  return sum(groups, ({ key }) => 17 + Math.floor(key.length / 5));
}

export function costOfSelector({ text }: TargetSelector): number {
  return 16 + 2 * text.length;
}

/** The selectors for some targets, and one more class on each of their slots. */
export function costOfTargeting(targets: readonly Target[]): number {
  const selectors = new Set(targets.map(({ selector }) => selector));
  return sum(selectors, costOfSelector) + sum(targets, ({ slot }) => (slot ? CLASS_USE_COST : 0));
}
