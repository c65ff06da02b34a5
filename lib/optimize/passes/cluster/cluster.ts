import type { Block } from '../../rules/targeted-rule';
import { dissolve } from './dissolve';
import { extractBases } from './extract';
import { mergeEqualAtoms, mergeEqualTargets } from './merge';

/** Shares rules across the app. Every step keeps each atom of each target inside its window. */
export function cluster(blocks: readonly Block[]): Block[] {
  const steps = [
    mergeEqualTargets,
    mergeEqualAtoms,
    dissolve,
    extractBases,
    mergeEqualTargets,
    mergeEqualAtoms,
  ];
  return steps.reduce((current, step) => step(current), [...blocks]);
}
