import { classNamesIn } from '../../compile/class-index';
import type { Site } from '../../compile/program';
import { codeFilesOf, type UnitFacts } from '../../parse/app';
import { classesInSelector, type ClassList } from '../../parse/class-list';
import { flatMap } from '../../shared/collections';
import { isRule, type Item } from '../../shared/css/items';
import { allParts, isEscape, type Selector } from '../../shared/css/selector';
import { fits, PatternSet } from '../../shared/pattern';

/** A string such as `.grip` or `li.row > .cell`, and not one such as `form.title`. */
const SELECTOR = /(?:^|[\s,>+~(\]])(?:a|p|i|li|ul|ol|tr|td|th|div|span|img|svg)?\.[a-z_]/i;

/** The classes that a selector has outside `:global()` and `:deep()`. */
export function scopedClassesIn(selector: Selector): string[] {
  return flatMap(selector, ({ parts }) =>
    flatMap(parts, (part) => {
      if (part.kind === 'class') return part.name;
      const hasOurs = part.kind === 'pseudo' && !isEscape(part);
      return (hasOurs && part.selectors?.flatMap(scopedClassesIn)) || [];
    }),
  );
}

export function classesOfRules(items: readonly Item[]): Set<string> {
  return new Set(
    flatMap(items.filter(isRule), ({ selectors }) => flatMap(selectors, scopedClassesIn)),
  );
}

/** The classes that a unit's template and scripts mention as selectors, as in `handle=".grip"`. */
export function classesInStrings(unit: UnitFacts): Set<string> {
  const strings = codeFilesOf(unit).flatMap(({ facts }) => facts.strings);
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

/**
 * The classes that a unit's own files show to be put together or set at run time. They keep their
 * names, also where the template has them written out.
 */
export class DynamicClasses {
  /** Those after `@dynamic`. */
  readonly tagged: ReadonlySet<string>;
  /** Those that can be put on any of the template's elements. */
  readonly #anywhere: PatternSet;
  /** Those that can only come out of a class value. */
  readonly #inValues: PatternSet;

  constructor({ styles, scripts }: UnitFacts, lists: readonly ClassList[]) {
    const tagged = flatMap(
      flatMap(styles.filter(isRule), (rule) =>
        rule.isDynamic ? flatMap(rule.selectors, allParts) : [],
      ),
      (part) => (part.kind === 'class' ? [[part.name]] : []),
    );
    this.tagged = new Set(tagged.flat());
    this.#anywhere = new PatternSet([
      ...tagged,
      ...flatMap(scripts, ({ facts }) => facts.domNames),
    ]);

    const hasOpenValue = lists.some(({ isOpen }) => isOpen);
    this.#inValues = new PatternSet([
      ...flatMap(lists, ({ built }) => built),
      ...(hasOpenValue ? flatMap(scripts, ({ facts }) => classNamesIn(facts).mentioned()) : []),
    ]);
  }

  has(name: string): boolean {
    return this.#anywhere.has(name) || this.#inValues.has(name);
  }

  mayHold({ kind, list, tag }: Site, name: string): boolean {
    if (!list.insertion) return false;
    if (list.isOpen || tag?.forwards) return true;
    if ((kind === 'element' || kind === 'wrapper') && this.#anywhere.has(name)) return true;
    return list.built.some((built) => fits(built, name));
  }
}
