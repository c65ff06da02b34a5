import type { Site } from '../../../compile/program';
import { parseCode } from '../../../parse/parse-code';
import type { Parser } from '../../../parse/parser';
import type { Unit } from '../../../project/layout';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { Block, Report } from '../block';
import { isBlockName } from '../detect';
import { choicesOf } from '../elements/choices';
import type { Lowering } from '../elements/lowering';
import type { BlockUnit } from '../facts';
import type { BlockLoader } from '../stylesheet/load-blocks';
import { ClassWriter } from './class-writer';
import { readElement, type JsxElement } from './element-styles';
import { moduleFacts } from './read-module';

/** A module of a JSX app, with the blocks that it imports and the styles that it names. */
export function readJsxUnit(
  unit: Unit,
  loader: BlockLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): BlockUnit {
  const file = unit.path;
  const { scripts } = parseCode([file], unit, parser, diagnostics);
  const { source, facts: script } = scripts[0]!;
  const { plainClasses, styled } = moduleFacts.get(script) ?? {};
  const code = { scripts, styles: [], plainClasses };
  const report: Report = (code, { offset }, message, fix) =>
    void diagnostics.push(diagnose(source, { code, message, fix, offset }));

  // Guessing will do for any module but one whose styles have to be rewritten.
  if (!script.isRead && script.imports.some(({ request }) => isBlockName(request)))
    for (const { offset, message } of script.problems)
      report('template-syntax', { file, offset }, message, 'Fix the syntax error.');
  if (!styled) return code;

  const named = new Map<string, Block>();
  const blocks: Block[] = [];
  let isWhole = script.problems.length === 0;

  for (const { request, offset, names } of styled.jsx.imports) {
    const refuse = (message: string, fix: string): undefined =>
      void report('invalid-import', { file, offset }, message, fix);
    const found = parser.project.resolver.resolve(request, file);
    const block = loader.importedBy(file, request, found, refuse);
    if (block) blocks.push(block);
    for (const [local, exported] of names) {
      const one = block?.exports.get(exported);
      if (one) named.set(local, one);
      else isWhole = false;
      if (one || !block) continue;
      const fix = didYouMean(exported, block.exports.keys(), `Add \`@export ${exported};\` to it.`);
      refuse(`${block.file} exports no block called \`${exported}\`.`, fix);
    }
  }
  // With a block missing, every mention of it would be one more error.
  const elements = isWhole
    ? styled.jsx.uses.map((use) => readElement(use, file, named, report))
    : [];
  const template = parser.own(source, styled.template, unit);
  return {
    ...code,
    template,
    uses: {
      blocks: [...blocks, ...named.values()],
      elements,
      lower: (lowering) => lowerModule(elements, lowering),
    },
  };
}

/** Gives each place where a module names styles its slots, and the edits that put them there. */
function lowerModule(elements: readonly JsxElement[], lowering: Lowering): Site[] {
  const { sites, names } = lowering;
  for (const { use, own, offset } of elements) {
    const site = use.tag === undefined ? lowering.handedOut(offset) : sites[use.tag]!;
    const choices = choicesOf(own, site, names);
    const isMarked = lowering.addMarkers(site, choices);
    if (use.tag === undefined || isMarked || namesStyles(use.value))
      site.generated = new ClassWriter().edits(use, choices);
  }
  return sites;
}

function namesStyles({ kind }: JsxElement['use']['value']): boolean {
  return kind !== 'text' && kind !== 'code';
}

export { readModule } from './read-module';
