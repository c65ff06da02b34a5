import type { Program } from '../../../compile/program';
import type { Rule } from '../../../shared/css/items';
import { mapParts, type Selector } from '../../../shared/css/selector';
import { mapBounds } from '../../rules/conditions';
import type { NameStyle } from './names';
import { lettersAt } from './short-names';
import { StableNames } from './stable-names';

/**
 * Short names for the marks. The underscore keeps them apart from an app's own `data-id`.
 *
 *     data-of-card--elements   →   data-_a
 */
export function nameMarks({ sheets }: Program, style: NameStyle): Map<string, string> {
  if (style === 'readable') return new Map();
  const marks = sheets.flatMap(({ outline }) => [...(outline.marks?.keys() ?? [])]);
  const stable = new StableNames((letters) => letters);
  const lettersOf = (mark: string, i: number): string =>
    style === 'stable' ? stable.of(mark, 3) : lettersAt(i);
  return new Map(marks.map((mark, i) => [mark, `data-_${lettersOf(mark, i)}`]));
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
