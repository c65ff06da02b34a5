import type { Dialect } from '../../dialect';
import { compileUnits } from './compile-units';
import { readUnit } from './read-unit';
import { SelectorScoper } from './scope-selector';

/**
 * Ordinary CSS, scoped to the template beside it.
 *
 *     .title { … }        →   .card__title { … }
 *     <h2 class="title">  →   <h2 class="card__title">
 */
export const css: Dialect = {
  name: 'css',
  owns: () => true,
  stylesheets: { haveDynamicTag: true },
  read: (units, parser, diagnostics) => ({
    units: new Map(units.map((unit) => [unit, readUnit(unit, parser, diagnostics)])),
  }),
  compile: (facts, context) =>
    compileUnits(facts, context, { Scoper: SelectorScoper, infers: true }),
};
