import type { Site } from '../../compile/program';
import type { UnitFacts } from '../../parse/app';
import { isRule } from '../../shared/css/items';
import { allParts } from '../../shared/css/selector';
import { fits, namesIn, PatternSet } from '../../shared/pattern';

/** The classes that code may spell at run time. They keep their names. */
export class DynamicClasses {
  /** Those that can be put on any of the template's elements. */
  readonly #anywhere: PatternSet;
  /** Those that can only come out of a class value. */
  readonly #inValues: PatternSet;
  readonly #handedOut: ReadonlySet<string>;

  constructor({ styles, scripts }: UnitFacts, sites: readonly Site[]) {
    const tagged = styles
      .filter(isRule)
      .flatMap((rule) => (rule.isDynamic ? rule.selectors.flatMap(allParts) : []))
      .flatMap((part) => (part.kind === 'class' ? [[part.name]] : []));
    this.#anywhere = new PatternSet([...tagged, ...scripts.flatMap(({ facts }) => facts.domNames)]);

    const hasOpenValue = sites.some(({ list }) => list.isOpen);
    this.#inValues = new PatternSet([
      ...sites.flatMap(({ list }) => list.built),
      ...(hasOpenValue ? scripts.flatMap(({ facts }) => facts.strings.flatMap(namesIn)) : []),
    ]);
    this.#handedOut = new Set(sites.flatMap(({ call }) => call?.names ?? []));
  }

  has(name: string): boolean {
    return this.#anywhere.has(name) || this.#inValues.has(name);
  }

  mayHold({ kind, list, tag }: Site, name: string): boolean {
    if (!list.insertion) return false;
    if (list.isOpen || tag?.forwards || this.#handedOut.has(name)) return true;
    if ((kind === 'element' || kind === 'wrapper') && this.#anywhere.has(name)) return true;
    return (
      list.words.some((word) => word.name === name) || list.built.some((built) => fits(built, name))
    );
  }
}
