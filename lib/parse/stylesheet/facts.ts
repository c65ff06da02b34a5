import type { AtRule, Rule } from '../../shared/css/items';
import type { Problem } from '../../shared/diagnostics/diagnostic';

/** All that the build needs to know of a stylesheet. */
export interface StylesheetFacts {
  items: SourceItem[];
  problems: Problem[];
}

export type SourceItem = SourceRule | (AtRule & Partial<Reach>);

interface Reach {
  /** Whether it stands under `@dynamic`. */
  isDynamic: boolean;
  /** The one template of its file that it is for, when it was written inside that. */
  section?: number;
}

export interface SourceRule extends Rule, Reach {
  /** For each selector, the one in the file that it came from. Nesting makes several of one. */
  written: WrittenSelector[];
}

export interface WrittenSelector {
  text: string;
  offset: number;
}
