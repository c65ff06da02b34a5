import { isBlockUnit, parseBlockUnit } from '../dialects/blocks/handlebars/read-unit';
import type * as jsxModule from '../dialects/blocks/jsx/read-unit';
import { BlockLoader } from '../dialects/blocks/stylesheet/load-blocks';
import type { Unit } from '../project/layout';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { lazy } from '../shared/lazy';
import type { App, UnitFacts } from './app';
import { readGlobalCss } from './global-css';
import { readOutsideModules } from './outside-modules';
import { filesOf, parseCode, type ParsedCode } from './parse-code';
import type { Parser } from './parser';
import { directivesIn, type Directive } from './stylesheet/directives';
import type { SourceItem } from './stylesheet/facts';
import { loadStylesheet, stylesheetAt } from './stylesheet/load-stylesheet';
import type { StylesheetText } from './stylesheet/stylesheet-text';

const jsx = lazy<typeof jsxModule>('../dialects/blocks/jsx/read-unit');

/** Parses every file of the project. A broken one is reported, and the rest are still read. */
export function parseApp(parser: Parser, diagnostics: Diagnostic[]): App {
  const { project } = parser;
  const stylesheets = new Map<string, SourceFile>();
  const loader = new BlockLoader(parser, stylesheets, diagnostics);

  function parseUnit(unit: Unit): UnitFacts {
    if (project.layout.bundle) return jsx().parseModule(unit, loader, parser, diagnostics);
    const beside =
      unit.stylesheet === undefined
        ? undefined
        : stylesheetAt(unit.stylesheet, parser, diagnostics);
    if (beside && isBlockUnit(unit, project))
      return parseBlockUnit(unit, loader, parser, diagnostics);
    const code = parseCode(filesOf(unit), unit, parser, diagnostics);
    const { template, scripts } = code;
    const styles = parseStyles(beside, code, parser, stylesheets, diagnostics);
    const inputs = [template, beside?.source, ...scripts, ...styles];
    return project.memo.replay('unit', unit, inputs, diagnostics, (found) => {
      for (const one of directivesIn(styles))
        found.push(warnOf(one, stylesheets.get(one.origin.file)!));
      return { template, scripts, styles };
    });
  }

  const units = new Map<Unit, UnitFacts>();
  for (const unit of project.layout.units) {
    project.host.progress?.('Parsing', units.size, project.layout.units.length);
    units.set(unit, parseUnit(unit));
  }
  const all = [
    ...units.values(),
    ...project.layout.looseFiles.map((file) => parseCode([file], undefined, parser, diagnostics)),
  ];

  const templates = all.flatMap(({ template }) => template ?? []);
  const scripts = all.flatMap((code) => code.scripts);
  const { blocks } = loader;
  const globalCss = readGlobalCss({ templates, scripts }, stylesheets, blocks, parser);
  const outside = readOutsideModules(scripts, parser);
  return { project, units, templates, scripts, outside, stylesheets, blocks, globalCss };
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
  sources: Map<string, SourceFile>,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const inline = (template?.facts.inlineStyles ?? []).flatMap(({ content: span, language }) => {
    const items = loadStylesheet(
      { source: template!.source, span, language },
      parser,
      sources,
      diagnostics,
    );
    const { sections } = template!.facts;
    const section = sections.findIndex(({ start, end }) => start <= span.start && span.end <= end);
    return sections.length > 1 ? items.map((item) => ({ ...item, section })) : items;
  });
  return [...(beside ? loadStylesheet(beside, parser, sources, diagnostics) : []), ...inline];
}
