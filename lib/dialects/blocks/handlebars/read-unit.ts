import type { UnitFacts } from '../../../parse/app';
import { filesOf, parseCode } from '../../../parse/parse-code';
import type { Parser } from '../../../parse/parser';
import { readTemplate } from '../../../parse/template/read-template';
import { parseTemplate } from '../../../parse/template/syntax/parse';
import type { Unit } from '../../../project/layout';
import type { Project } from '../../../project/project';
import { upsert } from '../../../shared/collections';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { Report } from '../block';
import { isBlockName, usesBlockSyntax } from '../detect';
import type { BlockLoader } from '../stylesheet/load-blocks';
import { readElements, type TemplateElement } from './element-styles';
import { readUses } from './uses';

export function isBlockUnit(
  { stylesheet, template }: Unit,
  { files, options, memo }: Project,
): boolean {
  if (stylesheet === undefined) return false;
  if (options.dialect === 'blocks' || isBlockName(stylesheet)) return true;
  const [css, markup] = [
    files.read(stylesheet, []),
    template ? files.read(template, []) : undefined,
  ];
  return memo.recall('is block', css, [markup], () => usesBlockSyntax(css, markup));
}

/** A unit whose stylesheet is a block, with the styles that its template names. */
export function parseBlockUnit(
  unit: Unit,
  loader: BlockLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): UnitFacts {
  // The template is read twice, for its outline and for its styles, from one parse.
  const trees = new Map<number, ReturnType<typeof parseTemplate>>();
  const parse: typeof parseTemplate = (source, span) =>
    upsert(trees, span.start, () => parseTemplate(source, span));
  const { template, scripts } = parseCode(filesOf(unit), unit, parser, diagnostics, (source) =>
    readTemplate(source, parse),
  );
  const block = loader.at(unit.stylesheet!);
  if (!block) return { template, scripts, styles: [] };
  const withElements = (elements: TemplateElement[]): UnitFacts => ({
    template,
    scripts,
    styles: [],
    block: { language: 'handlebars', blocks: [block], elements },
  });
  if (!template) return withElements([]);

  const { source, facts } = template;
  const uses = parser.remember(`${source.path}:uses`, source, () =>
    readUses(source, facts.sections, parse),
  );
  const report: Report = (kind, { offset }, message, fix) =>
    void diagnostics.push(diagnose(source, { code: kind, message, fix, offset }));
  const isStrict = parser.project.options.strict ?? false;
  return withElements(readElements(uses, source.path, block, isStrict, report));
}
