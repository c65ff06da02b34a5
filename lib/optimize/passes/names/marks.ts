import type { Program } from '../../../compile/program';
import type { Rule } from '../../../shared/css/items';
import { mapParts, type Selector } from '../../../shared/css/selector';
import { mapBounds } from '../../rules/conditions';
import { lettersAt } from './short-names';

/**
 * Short names for the marks. The underscore keeps them apart from an app's own `data-id`.
 *
 *     data-of-card--elements   →   data-_a
 */
export function nameMarks({ sheets }: Program): Map<string, string> {
  const marks = sheets.flatMap(({ outline }) => [...(outline.marks?.keys() ?? [])]);
  return new Map(marks.map((mark, i) => [mark, `data-_${lettersAt(i)}`]));
}

export function withMarkNames(rule: Rule, names: ReadonlyMap<string, string>): Rule {
  if (names.size === 0) return rule;
  const rename = (selector: Selector): Selector =>
    mapParts(selector, (part) => {
      const name = part.kind === 'attribute' && part.isAnchor && names.get(part.name);
      return name ? { ...part, name, text: `[${name}]` } : part;
    });
  return {
    ...rule,
    selectors: rule.selectors.map(rename),
    conditions: mapBounds(rule.conditions, rename),
  };
}
