import type { Site } from '../../../compile/program';
import type { ClassList } from '../../../parse/class-list';
import { filesOf, parseCode } from '../../../parse/parse-code';
import type { Parser } from '../../../parse/parser';
import { listsOf } from '../../../parse/template/facts';
import { helpersFor } from '../../../parse/template/helpers';
import { readTemplate } from '../../../parse/template/read-template';
import { parseTemplate } from '../../../parse/template/syntax/parse';
import type { Unit } from '../../../project/layout';
import { upsert } from '../../../shared/collections';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import type { Report } from '../block';
import { choicesOf } from '../elements/choices';
import type { Lowering } from '../elements/lowering';
import type { BlockUnit } from '../facts';
import { blockOptionsOf } from '../options';
import type { BlockLoader } from '../stylesheet/load-blocks';
import { HandlebarsWriter } from './class-writer';
import { readElements, type TemplateElement } from './element-styles';
import { readUses } from './uses';

/** A unit whose stylesheet is a block, with the styles that its template names. */
export function readHandlebarsUnit(
  unit: Unit,
  loader: BlockLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): BlockUnit {
  // The template is read twice, for its outline and for its styles, from one parse.
  const trees = new Map<number, ReturnType<typeof parseTemplate>>();
  const parse: typeof parseTemplate = (source, span) =>
    upsert(trees, span.start, () => parseTemplate(source, span));
  const { template, scripts } = parseCode(filesOf(unit), unit, parser, diagnostics, (source) =>
    readTemplate(source, parse),
  );
  const block = loader.at(unit.stylesheet!);
  if (!block) return { template, scripts, styles: [] };
  const withElements = (elements: TemplateElement[]): BlockUnit => ({
    template,
    scripts,
    styles: [],
    plainClasses: template && plainWordsBeside(elements, listsOf(template.facts)),
    hasStylesInClass: elements.some(({ consumed }) =>
      consumed.some(({ name }) => name === 'class'),
    ),
    uses: {
      blocks: [block],
      elements,
      lower: (lowering) => lowerTemplate(elements, template?.source, lowering),
    },
  });
  if (!template) return withElements([]);

  const { source, facts } = template;
  const uses = parser.remember(`${source.path}:uses`, source, () =>
    readUses(source, facts.sections, parse),
  );
  const report: Report = (kind, { offset }, message, fix) =>
    void diagnostics.push(diagnose(source, { code: kind, message, fix, offset }));
  for (const { start: offset } of facts.inlineStyles) {
    const message = "A block's template can't have a `<style scoped>`, so its rules are left out.";
    report('unscoped-style', { file: source.path, offset }, message, 'Move them to the block.');
  }
  const isStrict = blockOptionsOf(parser.project).strict ?? false;
  return withElements(readElements(uses, source.path, block, isStrict, report));
}

/** In a block's template, the words of `class` may be the very styles that get these names. */
function plainWordsBeside(
  elements: readonly TemplateElement[],
  lists: readonly ClassList[],
): string[] {
  const styles = elements
    .flatMap(({ consumed }) => consumed)
    .filter(({ name }) => name === 'class');
  return lists
    .flatMap(({ words }) => words)
    .filter((word) => !styles.some(({ start, end }) => start <= word.start && word.end <= end))
    .map(({ name }) => name);
}

/** Gives each element of a block's template its slots, and the edits that put them there. */
export function lowerTemplate(
  elements: readonly TemplateElement[],
  source: SourceFile | undefined,
  lowering: Lowering,
): Site[] {
  const { sites, names } = lowering;
  const byNameEnd = new Map(sites.map((site) => [site.tag?.nameEnd, site]));
  const { app } = lowering.app.project;
  const writer = source && new HandlebarsWriter(helpersFor(source, app), app.isGlimmer);

  for (const element of elements) {
    const { use, applied, consumed } = element;
    const namesStyles = applied.length + consumed.length > 0;
    const site =
      use.kind === 'element'
        ? byNameEnd.get(use.nameEnd)
        : namesStyles && lowering.handedOut(use.start);
    if (!site) continue;
    const choices = choicesOf(applied, site, names);
    if (lowering.addMarkers(site, choices) || namesStyles)
      site.generated = writer!.edits(element, choices, site);
  }
  return sites;
}
