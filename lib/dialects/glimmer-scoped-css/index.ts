import type { Dialect, ReplacedTool } from '../../dialect';
import type { UnitFacts } from '../../parse/app';
import { filesOf, parseCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { loadStylesheet } from '../../parse/stylesheet/load-stylesheet';
import { expectingBoolean } from '../../project/check-options';
import type { Unit } from '../../project/layout';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { compileEach, sheetsOf } from '../css/compile-units';
import { compileMarked } from './compile-sheet';
import { markSelector, markWithoutGlobals } from './mark-selector';

const GLIMMER_SCOPED_CSS: ReplacedTool = {
  packages: ['glimmer-scoped-css'],
  // Its bundler plugins only load what the transform wrote, which a prebuilt addon may still need.
  setUpBy: /glimmer-scoped-css\/ast-transform|\binstallScopedCSS\b/,
  sharedFile: ({ templates }) =>
    templates.find(({ facts, owner }) => owner && facts.inlineStyles.length > 0)?.source.path,
  moveOver(old) {
    const plugin = old.placeOf(/glimmer-scoped-css\/(webpack|vite|rollup)\b/);
    return {
      options: { noGlobal: old.copy(old.find('noGlobal')[0], 'noGlobal') },
      steps: [
        plugin &&
          `Take out the plugin that ${plugin} imports. If an addon that was built with glimmer-scoped-css needs that plugin, keep both it and the package.`,
      ],
    };
  },
};

export interface GlimmerScopedCssOptions {
  /** With the dialect `glimmer-scoped-css`, `true` makes a rule with `:global()` match nothing. */
  noGlobal?: boolean;
}

/**
 * `<style scoped>` as glimmer-scoped-css reads it. No class is renamed. An attribute, the marker, ties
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

/** Parses a unit's code, and its `<style scoped>` elements in the order written. */
function readMarkedUnit(
  unit: Unit,
  noGlobal: boolean,
  parser: Parser,
  diagnostics: Diagnostic[],
): UnitFacts {
  const code = parseCode(filesOf(unit), unit, parser, diagnostics);
  const { template, scripts } = code;
  const rewrite = noGlobal ? markWithoutGlobals : markSelector;
  const styles = (template?.facts.inlineStyles ?? []).flatMap(({ content: span, language }) =>
    loadStylesheet(
      { source: template!.source, span, language, rewrite },
      parser,
      parser.stylesheets,
      diagnostics,
    ),
  );
  const inputs = [template, ...scripts, ...styles];
  return parser.project.memo.recall('marked unit', unit, inputs, () => ({ ...code, styles }));
}
