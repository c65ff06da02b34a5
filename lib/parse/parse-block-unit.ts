import type { Report } from '../blocks/block';
import { isBlockName, usesBlockSyntax } from '../blocks/detect';
import { readElements, type TemplateElement } from '../blocks/element-styles';
import { readUses } from '../blocks/template-uses';
import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import type { Unit } from '../project/layout';
import type { Project } from '../project/project';
import { upsert } from '../support/collections';
import { readTemplate } from '../template/read-template';
import { parseTemplate } from '../template/syntax/parse';
import type { UnitFacts } from './app';
import type { BlockLoader } from './load-blocks';
import { filesOf, parseCode } from './parse-code';
import type { Parser } from './parser';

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
