import { classNamesIn } from '../../compile/class-index';
import type { Site } from '../../compile/program';
import type { UnitFacts } from '../../parse/app';
import type { ClassList } from '../../parse/class-list';
import { flatMap } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import { allParts } from '../../shared/css/selector';
import { fits, PatternSet } from '../../shared/pattern';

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
