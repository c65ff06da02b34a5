import type { Sheet } from '../../compile/program';
import { unique } from '../../shared/collections';
import type { Condition, Origin } from '../../shared/css/items';
import type { Atom } from '../cascade/declaration-groups';
import type { Place } from '../cascade/traits';
import type { Target } from './targets';

/** A rule on its way to the output: these atoms, for these targets, under these conditions. */
export interface Block {
  context: Context;
  /** In the order of their ids. */
  targets: readonly Target[];
  atoms: readonly Atom[];
  /** Its targets with structure resolved, until `resolve` has decided whether they may be used. */
  resolved?: readonly Target[];
  /** Where it stands in development's cascade, among rules of its specificity. */
  position: number;
  /** The sheet that its elements are in. Absent when it may match with none of them on the page. */
  home?: Sheet;
  /** The index of its file. A later file always comes later in the cascade. */
  file: number;
  /**
   * The levels that it may be written at. Blocks that compete have windows that don't overlap, so
   * any choice within each is right, and the blocks of one level can stand in any order.
   */
  window: Window;
  /** Whether its boundaries have meaning, as they do to `revert-rule`. */
  isSealed: boolean;
  /** The source rules that it is made of. */
  origins: readonly Origin[];
}

/** One object for each distinct list of conditions. */
export interface Context {
  conditions: Condition[];
  key: string;
}

export type Window = readonly [first: number, last: number];

/** A copy with some fields replaced. A spread would give each pass's blocks a hidden class of their own. */
export function changed(
  block: Block,
  changes: Partial<Pick<Block, 'targets' | 'atoms' | 'file' | 'window' | 'origins'>>,
): Block {
  return {
    context: block.context,
    targets: changes.targets ?? block.targets,
    atoms: changes.atoms ?? block.atoms,
    resolved: block.resolved,
    position: block.position,
    home: block.home,
    file: changes.file ?? block.file,
    window: changes.window ?? block.window,
    isSealed: block.isSealed,
    origins: changes.origins ?? block.origins,
  } satisfies Record<keyof Block, unknown>;
}

export function overlapOf(a: Window, b: Window): Window | undefined {
  const window = [Math.max(a[0], b[0]), Math.min(a[1], b[1])] as const;
  return window[0] <= window[1] ? window : undefined;
}

export function sortedTargets(targets: Iterable<Target>): Target[] {
  return unique(targets).sort((a, b) => a.id - b.id);
}

/** Equal for blocks that could be one rule, if they had the same declarations or targets. */
export function scopeKey({ file, context }: Block): string {
  return `${file} ${context.key}`;
}

export function targetsKey(block: Block): string {
  return `${scopeKey(block)} ${block.targets.map((target) => target.id).join()}`;
}

/** Whether its selectors may share a list with others. */
export function canShareList({ targets, isSealed }: Block): boolean {
  return !isSealed && targets.every(({ shape }) => shape.isPortable);
}

export function specificitiesOf(targets: readonly Target[]): readonly number[] {
  const first = targets[0]?.shape;
  if (first && targets.every(({ shape }) => shape === first)) return first.specificities;
  return unique(targets.flatMap(({ shape }) => shape.specificities));
}

/** Wherever these blocks may come to apply, as written or resolved. */
export function placesOf(blocks: readonly Block[]): Place[] {
  const all = new Set<Place>();
  const addAll = ({ places }: Target): void => places.forEach((place) => all.add(place));
  for (const { targets, resolved } of blocks) {
    targets.forEach(addAll);
    resolved?.forEach(addAll);
  }
  return [...all];
}
