import { classNamesIn } from '../../compile/class-index';
import type { UnitFacts } from '../../parse/app';
import { classesInSelector } from '../../parse/class-list';
import { flatMap } from '../../shared/collections';
import { isRule, type Item } from '../../shared/css/items';
import type { Selector } from '../../shared/css/selector';
import { DynamicClasses } from './dynamic-classes';

/** A string such as `.grip` or `li.row > .cell`, and not one such as `form.title`. */
const SELECTOR = /(?:^|[\s,>+~(\]])(?:a|p|i|li|ul|ol|tr|td|th|div|span|img|svg)?\.[a-z_]/i;

/** The classes that a selector has outside `:global()` and `:deep()`. */
export function scopedClassesIn(selector: Selector): string[] {
  return flatMap(selector, ({ parts }) =>
    flatMap(parts, (part) => {
      if (part.kind === 'class') return part.name;
      const hasOurs = part.kind === 'pseudo' && !/^(global|deep)$/.test(part.name);
      return (hasOurs && part.selectors?.flatMap(scopedClassesIn)) || [];
    }),
  );
}

export function classesOfRules(items: readonly Item[]): Set<string> {
  return new Set(
    flatMap(items.filter(isRule), ({ selectors }) => flatMap(selectors, scopedClassesIn)),
  );
}

/** The classes that a unit's template and scripts spell as selectors, as in `handle=".grip"`. */
export function classesInStrings({ template, scripts }: UnitFacts): Set<string> {
  const strings = [...(template ? [template] : []), ...scripts].flatMap(
    ({ facts }) => facts.strings,
  );
  return new Set(
    flatMap(
      strings.map((text) => text.join('\0')).filter((text) => SELECTOR.test(text)),
      classesInSelector,
    ),
  );
}

/** The classes of a unit's stylesheet whose written names don't reach the page. */
export function renamedIn(facts: UnitFacts): Set<string> {
  const dynamic = new DynamicClasses(
    facts,
    facts.template ? classNamesIn(facts.template.facts).lists : [],
  );
  const kept = classesInStrings(facts);
  return new Set(
    [...classesOfRules(facts.styles)].filter((name) => !dynamic.has(name) && !kept.has(name)),
  );
}
