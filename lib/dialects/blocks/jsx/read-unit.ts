import type { UnitFacts } from '../../../parse/app';
import { moduleFacts } from '../../../parse/find-modules';
import type { Parser } from '../../../parse/parser';
import type { Unit } from '../../../project/layout';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { Block, Report } from '../block';
import type { BlockLoader } from '../stylesheet/load-blocks';
import { readElement } from './element-styles';

/** A module of a JSX app, with the blocks that it imports and the styles that it names. */
export function parseModule(
  unit: Unit,
  loader: BlockLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): UnitFacts {
  const { files, layout } = parser.project;
  const file = unit.path;
  const source = files.read(file, diagnostics);
  const { script, styled } = moduleFacts(file, files);
  for (const problem of script.problems) diagnostics.push(diagnose(source, problem));
  const code = { scripts: [parser.own(source, script, unit)], styles: [] };
  if (!styled) return code;

  const report: Report = (code, { offset }, message, fix) =>
    void diagnostics.push(diagnose(source, { code, message, fix, offset }));
  const resolved = layout.bundle!.imports.get(unit)!;
  const named = new Map<string, Block>();
  const blocks: Block[] = [];
  let isWhole = script.problems.length === 0;

  for (const { request, offset, names } of styled.jsx.imports) {
    const refuse = (message: string, fix: string): undefined =>
      void report('invalid-import', { file, offset }, message, fix);
    const found = resolved.find((one) => one.request === request)?.file;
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
    block: { language: 'jsx', blocks: [...blocks, ...named.values()], elements },
  };
}
