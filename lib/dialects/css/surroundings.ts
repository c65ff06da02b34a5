import { ClassFlow } from '../../compile/class-flow';
import type { Graph } from '../../graph/graph';
import type { App } from '../../parse/app';
import type { Unit } from '../../project/layout';
import { animationCarriers } from '../../shared/css/animation-names';
import type { Item } from '../../shared/css/items';
import { classSelectorsIn, type ClassSelector } from './class-selectors';
import { renamedIn } from './written-classes';

/** What a stylesheet's meaning depends on outside its own unit. Each part is worked out on first use. */
export class Surroundings {
  readonly flow: ClassFlow;
  #classSelectors?: ClassSelector[];
  #carriers?: ReadonlySet<string>;

  constructor(
    readonly app: App,
    readonly graph: Graph,
  ) {
    const renames = (unit: Unit, name: string): boolean => {
      const facts = app.units.get(unit)!;
      return app.project.memo.recall('renamed', facts, [], () => renamedIn(facts)).has(name);
    };
    this.flow = new ClassFlow(app, graph, renames);
  }

  /** The app's selectors that read the class attribute, in global and scoped CSS. */
  get classSelectors(): ClassSelector[] {
    const { stylesheets, globalCss } = this.app;
    const isInScoped = (): boolean =>
      [...stylesheets.values()].some(({ text }) => /\[\s*class/i.test(text));
    return (this.#classSelectors ??= classSelectorsIn(
      isInScoped() ? this.#allItems() : globalCss.sheets.flatMap(({ items }) => items),
    ));
  }

  /** Whether an animation in any stylesheet takes its name from this custom property. */
  isReadByAnimation(property: string): boolean {
    this.#carriers ??= animationCarriers(this.#allItems());
    return this.#carriers.has(property);
  }

  #allItems(): Item[] {
    const { units, globalCss } = this.app;
    return [
      ...globalCss.sheets.flatMap(({ items }) => items),
      ...[...units.values()].flatMap(({ styles }) => styles),
    ];
  }
}

/** Puts a question to the surroundings. A sheet is kept between builds while all its answers stay the same. */
export type Ask = <Answer>(question: (around: Surroundings) => Answer) => Answer;
