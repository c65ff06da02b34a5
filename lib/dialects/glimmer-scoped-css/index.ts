import type { Dialect } from '../../dialect';
import { expectingBoolean } from '../../project/check-options';
import { compileEach, sheetsOf } from '../css/compile-units';
import { compileMarked } from './compile-sheet';
import { GLIMMER_SCOPED_CSS } from './original';
import { readMarkedUnit } from './read-unit';

export interface GlimmerScopedCssOptions {
  /** With the dialect `glimmer-scoped-css`, `true` makes a rule with `:global()` match nothing. */
  noGlobal?: boolean;
}

/**
 * `<style scoped>` as glimmer-scoped-css reads it. No class is renamed. An attribute, the mark, ties
 * one compound of each selector to the template.
 *
 *     .dark .title { … }   →   .dark .title[data-of-card--elements] { … }
 *     <h2 class="title">   →   <h2 data-of-card--elements class="title">
 */
export const glimmerScopedCss: Dialect = {
  name: 'glimmer-scoped-css',
  options: { noGlobal: expectingBoolean },
  replaces: GLIMMER_SCOPED_CSS,
  owns: (_, { options }) => options.dialect === 'glimmer-scoped-css',
  stylesheets: { areOnlyInline: true, haveDynamicTag: true },
  read(units, parser, diagnostics) {
    const { noGlobal = false } = parser.project.options as GlimmerScopedCssOptions;
    return {
      units: new Map(
        units.map((unit) => [unit, readMarkedUnit(unit, noGlobal, parser, diagnostics)]),
      ),
    };
  },
  compile: (facts, context) => ({ sheets: sheetsOf(compileEach(facts, context, compileMarked)) }),
};
