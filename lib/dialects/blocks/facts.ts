import type { Site } from '../../compile/program';
import type { DialectFacts } from '../../dialect';
import type { UnitFacts } from '../../parse/app';
import type { Unit } from '../../project/layout';
import type { Block } from './block';
import type { StyledElement } from './elements/applied';
import type { Lowering } from './elements/lowering';

export interface BlockFacts extends DialectFacts {
  units: ReadonlyMap<Unit, BlockUnit>;
  /** Each after those that it imports. */
  blocks: Block[];
}

export interface BlockUnit extends UnitFacts {
  /** Absent on a module that imports no block, and where the block has a mistake. */
  uses?: BlockUses;
  /** Whether its template names styles in a plain `class`, as all did before 1.0. */
  hasStylesInClass?: boolean;
}

export interface BlockUses {
  blocks: Block[];
  elements: readonly StyledElement[];
  /** Gives the unit's sites their classes, and code in its own language that puts them there. */
  lower(lowering: Lowering): Site[];
}
