// Leads from the selectors that are written to those that the build made of them, and back.

import { printSelector } from '../../../shared/css/print-selector';
import { allParts, mapParts, type Part, type Selector } from '../../../shared/css/selector';
import { holds, textOf, type Analysis, type Place } from './analysis';
import { classesIn, writtenName, type CompiledRule } from './rules';
import { outlineOf, type RulePlace, type SelectorPlace } from './written-rules';

export interface CompiledSelector extends CompiledRule {
  selector: Selector;
  canMatch: boolean;
}

export function selectorsOf(one: CompiledRule): CompiledSelector[] {
  const { selectors, canMatch } = one.rule;
  return selectors.map((selector, i) => ({ ...one, selector, canMatch: canMatch?.[i] ?? true }));
}

/** What became of a written rule, and of those inside it. */
export function rulesWithin({ source, start, end }: RulePlace, analysis: Analysis): CompiledRule[] {
  return analysis
    .rulesIn(source.path)
    .filter(({ rule: { origin } }) => start <= origin.offset && origin.offset < end);
}

/** What became of one selector. Nesting, a mixin or an import may make several of it. */
export function compiledFrom(written: SelectorPlace, analysis: Analysis): CompiledSelector[] {
  return rulesWithin(written.rule, analysis)
    .filter((one) => writtenRuleOf(one, analysis) === written.rule)
    .flatMap(selectorsOf)
    .filter((one) => closestIn(written.rule, one).includes(written));
}

/** Where a selector was written. In a language that we can't parse, that is the rest of its line. */
export function placeOf(one: CompiledSelector, analysis: Analysis): Place {
  const rule = writtenRuleOf(one, analysis);
  if (rule) return closestIn(rule, one)[0]!;
  const { file, offset } = one.rule.origin;
  const source = analysis.sourceOf(file);
  return { source, start: offset, end: offset + source.text.slice(offset).search(/\s*[{\n]|$/) };
}

/** A selector as it was written. One that is nested, or that Sass builds, is shown as what it comes to. */
export function displayOf(one: CompiledSelector, analysis: Analysis): string {
  const place = placeOf(one, analysis);
  const around = outlineOf(place.source.path, analysis).filter((rule) => holds(rule, place.start));
  if (around.length === 1 && !textOf(place).includes('#{')) return textOf(place);
  const asWritten = (part: Part): Part => {
    const isAdded = part.kind === 'marker' || (part.kind === 'attribute' && part.isMarker);
    if (isAdded) return { kind: 'universal', text: '' };
    if (part.kind !== 'class') return part;
    const name = writtenName(part, one.sheet);
    return name === undefined ? { kind: 'nesting' } : { ...part, name };
  };
  return printSelector(mapParts(one.selector, asWritten));
}

function writtenRuleOf({ rule }: CompiledRule, analysis: Analysis): RulePlace | undefined {
  const { file, offset } = rule.origin;
  return outlineOf(file, analysis).findLast(
    ({ start, end, isRule }) => isRule && start <= offset && offset < end,
  );
}

/** Of a rule's list, the selectors that have the most of a compiled one's names, and no others. */
function closestIn(rule: RulePlace, { selector, sheet }: CompiledSelector): SelectorPlace[] {
  const classes = classesIn(selector).map((part) => writtenName(part, sheet));
  const tags = allParts(selector).flatMap((part) => (part.kind === 'tag' ? part.name : []));
  const scores = rule.selectors.map((one) =>
    one.classes.every(({ name }) => classes.includes(name)) &&
    one.tags.every((name) => tags.includes(name))
      ? one.classes.length + one.tags.length
      : -1,
  );
  return rule.selectors.filter((_, i) => scores[i] === Math.max(...scores));
}
