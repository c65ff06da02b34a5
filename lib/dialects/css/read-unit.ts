import type { UnitFacts } from '../../parse/app';
import { filesOf, parseCode, type ParsedCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { directivesIn, type Directive } from '../../parse/stylesheet/directives';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { loadStylesheet, stylesheetAt } from '../../parse/stylesheet/load-stylesheet';
import type { StylesheetText } from '../../parse/stylesheet/stylesheet-text';
import type { Unit } from '../../project/layout';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';

/** Parses a unit's template and scripts, and the styles that are scoped to them. */
export function readUnit(unit: Unit, parser: Parser, diagnostics: Diagnostic[]): UnitFacts {
  const beside =
    unit.stylesheet === undefined ? undefined : stylesheetAt(unit.stylesheet, parser, diagnostics);
  const code = parseCode(filesOf(unit), unit, parser, diagnostics);
  const styles = parseStyles(beside, code, parser, diagnostics);

  const inputs = [code.template, beside?.source, ...code.scripts, ...styles];
  return parser.project.memo.replay('unit', unit, inputs, diagnostics, (found) => {
    for (const one of directivesIn(styles))
      found.push(warnOf(one, parser.stylesheets.get(one.origin.file)!));
    return { ...code, styles };
  });
}

function warnOf({ name, fix, origin }: Directive, source: SourceFile): Diagnostic {
  const written = source.text.lastIndexOf(`@${name}`, origin.offset);
  return diagnose(source, {
    code: 'unprocessed-directive',
    message: `Nothing processed this \`@${name}\`, so a browser will ignore it.`,
    fix,
    offset: written < 0 ? origin.offset : written,
  });
}

/** The stylesheet beside the template, and then its `<style scoped>` elements. */
function parseStyles(
  beside: StylesheetText | undefined,
  { template }: ParsedCode,
  parser: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const inline = (template?.facts.inlineStyles ?? []).flatMap((style) => {
    const { content: span, language, media } = style;
    const outer = media ? [{ name: 'media', params: media }] : [];
    const items = loadStylesheet(
      { source: template!.source, span, language },
      parser,
      parser.stylesheets,
      diagnostics,
    ).map((item) => (media ? { ...item, conditions: [...outer, ...item.conditions] } : item));
    const { sections } = template!.facts;
    const section = sections.findIndex(({ start, end }) => start <= span.start && span.end <= end);
    return sections.length > 1 ? items.map((item) => ({ ...item, section })) : items;
  });
  return [
    ...(beside ? loadStylesheet(beside, parser, parser.stylesheets, diagnostics) : []),
    ...inline,
  ];
}
