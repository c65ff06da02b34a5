import type { Dialect } from '../../dialect';
import type { UnitFacts } from '../../parse/app';
import { filesOf, parseCode, type ParsedCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { directiveWarnings } from '../../parse/stylesheet/directives';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { loadStylesheet, stylesheetAt } from '../../parse/stylesheet/load-stylesheet';
import type { SelectorRewrite } from '../../parse/stylesheet/read-stylesheet';
import { readStylesheetText, type StylesheetText } from '../../parse/stylesheet/stylesheet-text';
import type { InlineStyle } from '../../parse/template/facts';
import type { Unit } from '../../project/layout';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { compileUnits } from './compile-units';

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
  compile: compileUnits,
};

/** How a dialect reads stylesheets, where that is not the usual way. */
export interface Reading {
  rewrite?: SelectorRewrite;
  /** Whether a `<style scoped>` is for the browser alone, with no preprocessor and no file imported. */
  isLeftToBrowser?(style: InlineStyle): boolean;
}

/** Parses a unit's template and scripts, and the styles that are scoped to them. */
export function readUnit(
  unit: Unit,
  parser: Parser,
  diagnostics: Diagnostic[],
  reading: Reading = {},
): UnitFacts {
  const beside =
    unit.stylesheet === undefined ? undefined : stylesheetAt(unit.stylesheet, parser, diagnostics);
  const code = parseCode(filesOf(unit), unit, parser, diagnostics);
  const styles = parseStyles(beside, code, reading, parser, diagnostics);

  const inputs = [code.template, beside?.source, ...code.scripts, ...styles];
  return parser.project.memo.replay('unit', unit, inputs, diagnostics, (found) => {
    for (const warning of directiveWarnings(styles, parser.stylesheets)) found.push(warning);
    return { ...code, styles };
  });
}

/** The stylesheet beside the template, and then its `<style scoped>` elements. */
function parseStyles(
  beside: StylesheetText | undefined,
  { template }: ParsedCode,
  { rewrite, isLeftToBrowser }: Reading,
  parser: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const inline = (template?.facts.inlineStyles ?? []).flatMap((style) => {
    const { content: span, language, media } = style;
    const outer = media ? [{ name: 'media', params: media }] : [];
    const text = { source: template!.source, span, language, rewrite, hasGlobal: true };
    const read = isLeftToBrowser?.(style)
      ? readStylesheetText({ ...text, chain: [] }, parser, parser.stylesheets, diagnostics)
      : loadStylesheet(text, parser, parser.stylesheets, diagnostics);
    const items = read.map((item) =>
      media ? { ...item, conditions: [...outer, ...item.conditions] } : item,
    );
    const { sections } = template!.facts;
    const section = sections.findIndex(({ start, end }) => start <= span.start && span.end <= end);
    return sections.length > 1 ? items.map((item) => ({ ...item, section })) : items;
  });
  return [
    ...(beside
      ? loadStylesheet(
          { ...beside, rewrite, hasGlobal: true },
          parser,
          parser.stylesheets,
          diagnostics,
        )
      : []),
    ...inline,
  ];
}
