import type { DeclarationGroup } from '../cascade/declaration-groups';

/** A rule, or some of its declarations, in one file. */
export interface Placement {
  file: number;
  groups: readonly DeclarationGroup[];
}

/** For each rule, where it is written. Its own file comes first, and then any later ones that repeat it. */
export type Placements = Placement[][];
