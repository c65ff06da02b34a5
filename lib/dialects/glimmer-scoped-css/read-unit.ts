import type { UnitFacts } from '../../parse/app';
import { filesOf, parseCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { loadStylesheet } from '../../parse/stylesheet/load-stylesheet';
import type { Unit } from '../../project/layout';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { markSelector, markWithoutGlobals } from './mark-selector';

/** Parses a unit's code, and its `<style scoped>` elements in the order written. */
export function readMarkedUnit(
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
