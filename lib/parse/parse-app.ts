import type { Report } from '../blocks/block';
import { isBlockName, usesBlockSyntax } from '../blocks/detect';
import { readElements } from '../blocks/element-styles';
import { readUses } from '../blocks/template-uses';
import { type Diagnostic, diagnose, type Problem } from '../diagnostics/diagnostic';
import type { SourceFile } from '../diagnostics/source-file';
import type { App, Parsed, UnitFacts } from './app';
import type { SourceItem } from '../facts/stylesheet';
import { hasTemplateTags, isScript } from '../project/file-kinds';
import type { Unit } from '../project/layout';
import { readScript } from '../script/read-script';
import { unique } from '../support/collections';
import { lazy } from '../support/lazy';
import { readTemplate } from '../template/read-template';
import { readGlobalCss } from './global-css';
import type * as jsxModule from './jsx/parse-module';
import { BlockLoader } from './load-blocks';
import { loadStylesheet, stylesheetAt } from './load-stylesheet';
import type { Parser } from './parser';
import type { StylesheetText } from './stylesheet-source';
import { readTemplateTags } from './template-tags';

const jsx = lazy<typeof jsxModule>('../parse/jsx/parse-module');

type Code = Pick<UnitFacts, 'template' | 'scripts'>;

/** Parses every file of the project. A broken one is reported, and the rest are still read. */
export function parseApp(parser: Parser, diagnostics: Diagnostic[]): App {
  const { project } = parser;
  const stylesheets = new Map<string, SourceFile>();
  const loader = new BlockLoader(parser, stylesheets, diagnostics);

  function parseUnit(unit: Unit): UnitFacts {
    if (project.layout.bundle) return jsx().parseModule(unit, loader, parser, diagnostics);
    const files = unit.template ? unique([unit.template, ...unit.scripts]) : unit.scripts;
    const code = parseCode(files, unit, parser, diagnostics);
    const { template, scripts } = code;
    const beside =
      unit.stylesheet === undefined
        ? undefined
        : stylesheetAt(unit.stylesheet, parser, diagnostics);
    if (beside && isBlock(beside.source, template?.source, parser)) {
      const block = parseBlock(beside.source.path, code, loader, parser, diagnostics);
      return { template, scripts, styles: [], block };
    }
    const styles = parseStyles(beside, code, parser, stylesheets, diagnostics);
    const inputs = [template, beside?.source, ...scripts, ...styles];
    return project.memo.recall('unit', unit, inputs, () => ({ template, scripts, styles }));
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
  const globalCss = readGlobalCss(scripts, stylesheets, blocks, parser);
  return { project, units, templates, scripts, stylesheets, blocks, globalCss };
}

function isBlock(
  stylesheet: SourceFile,
  template: SourceFile | undefined,
  { project }: Parser,
): boolean {
  return project.memo.recall(
    'is block',
    stylesheet,
    [template, project.options.dialect],
    () =>
      project.options.dialect === 'blocks' ||
      isBlockName(stylesheet.path) ||
      usesBlockSyntax(stylesheet, template),
  );
}

function parseCode(
  files: readonly string[],
  owner: Unit | undefined,
  parser: Parser,
  diagnostics: Diagnostic[],
): Code {
  const code: Code = { template: undefined, scripts: [] };
  const reported = <Facts extends { problems: Problem[] }>({
    source,
    facts,
  }: Parsed<Facts>): Parsed<Facts> => {
    for (const problem of facts.problems) diagnostics.push(diagnose(source, problem));
    return parser.own(source, facts, owner);
  };
  for (const file of files) {
    if (hasTemplateTags(file)) {
      const { source, facts } = parser.parse(file, readTemplateTags, diagnostics);
      code.template ??= reported({ source, facts: facts.template });
      code.scripts.push(reported({ source, facts: facts.script }));
    } else if (isScript(file)) {
      code.scripts.push(reported(parser.parse(file, readScript, diagnostics)));
    } else {
      code.template = reported(parser.parse(file, readTemplate, diagnostics));
    }
  }
  return code;
}

/** The stylesheet beside the template, and then its `<style scoped>` elements. */
function parseStyles(
  beside: StylesheetText | undefined,
  { template }: Code,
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

function parseBlock(
  file: string,
  { template }: Code,
  loader: BlockLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): UnitFacts['block'] {
  const block = loader.at(file);
  if (!block || !template)
    return block && { language: 'handlebars', blocks: [block], elements: [] };
  const { source, facts } = template;
  const uses = parser.remember(`${source.path}:uses`, source, () =>
    readUses(source, facts.sections),
  );
  const report: Report = (code, { offset }, message, fix) =>
    void diagnostics.push(diagnose(source, { code, message, fix, offset }));
  return {
    language: 'handlebars',
    blocks: [block],
    elements: readElements(
      uses,
      source.path,
      block,
      parser.project.options.strict ?? false,
      report,
    ),
  };
}
