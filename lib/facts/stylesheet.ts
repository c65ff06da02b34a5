import type { AtRule, Rule } from '../css/items';
import type { Problem } from '../diagnostics/diagnostic';

/** All that the build needs to know of a stylesheet. */
export interface StylesheetFacts {
  items: SourceItem[];
  problems: Problem[];
}

export type SourceItem = SourceRule | (AtRule & { isDynamic?: boolean });

export interface SourceRule extends Rule {
  /** For each selector, the one in the file that it came from. Nesting makes several of one. */
  written: WrittenSelector[];
  /** Whether it stands under `@dynamic`. */
  isDynamic: boolean;
}

export interface WrittenSelector {
  text: string;
  offset: number;
}
