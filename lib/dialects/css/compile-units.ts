import { isDeepStrictEqual } from 'node:util';
import type { Sheet } from '../../compile/program';
import type { Claims } from '../../compile/readable-names';
import { findSites } from '../../compile/sites';
import type { CompileContext, Compiled, DialectFacts } from '../../dialect';
import { wrapperFinder } from '../../graph/wrappers';
import { codeFilesOf, type UnitFacts } from '../../parse/app';
import type { Unit } from '../../project/layout';
import { flatMap } from '../../shared/collections';
import { diagnose, type Diagnostic, type Problem } from '../../shared/diagnostics/diagnostic';
import { compileSheet, type Scoping, type SheetInput } from './compile-sheet';
import { SelectorScoper } from './scope-selector';
import { Surroundings, type Ask } from './surroundings';
import { cutLinks } from './warnings/cut-links';

/** What must still hold for a later build to use a sheet again. */
interface Kept {
  claims: Claims;
  answers: [question: (around: Surroundings) => unknown, answer: unknown][];
}

/** Gives each unit with styles its sheet, with local classes. */
export function compileUnits(facts: DialectFacts, context: CompileContext): Compiled {
  const scoping: Scoping = { scoperFor: (...given) => new SelectorScoper(...given), infers: true };
  const compiled = compileEach(facts, context, (input, report) =>
    compileSheet(input, scoping, report),
  );
  for (const warning of cutLinks(compiled, context.app, context.graph))
    context.diagnostics.push(warning);
  return {
    sheets: sheetsOf(compiled),
    edits: flatMap([...compiled.values()], ({ edits }) => edits),
  };
}

export function sheetsOf(compiled: ReadonlyMap<Unit, { sheet: Sheet }>): Map<Unit, Sheet[]> {
  return new Map(Array.from(compiled, ([unit, { sheet }]) => [unit, [sheet]]));
}

/** Compiles each unit with styles. It does so anew only when something that one depends on has changed. */
export function compileEach<Result extends object>(
  { units }: DialectFacts,
  { app, graph, names, diagnostics }: CompileContext,
  compile: (input: SheetInput, report: (file: string, problem: Problem) => void) => Result,
): Map<Unit, Result> {
  const { memo } = app.project;
  const wrapperOf = wrapperFinder(app, graph.modules);

  const around = new Surroundings(app, graph);

  function compileUnit(unit: Unit, facts: UnitFacts): Result {
    const wrapper = wrapperOf(unit);
    const { calls, unseen } = graph;
    const standing = { isSingle: calls.isSingle(unit), isCertain: unseen.isCertain(unit) };
    const inputs = [
      facts,
      wrapper?.file,
      calls.summaryOf(unit),
      unseen.isReachedByCode(unit),
      standing.isCertain,
    ];
    const make = (found: Diagnostic[]): Result & Kept => {
      const [claims, answers]: [Claims, Kept['answers']] = [[], []];
      const ask: Ask = (question) => {
        const answer = question(around);
        answers.push([question, answer]);
        return answer;
      };
      const sites = findSites(unit, facts, graph, wrapper);
      const input = {
        unit,
        facts,
        sites,
        standing,
        ask,
        newNames: () => names.forUnit(unit, claims),
      };
      const report = (file: string, problem: Problem): unknown =>
        found.push(diagnose(app.project.files.read(file, []), problem));
      return { ...compile(input, report), claims, answers };
    };
    const stillHolds = ({ claims, answers }: Kept): boolean =>
      answers.every(([question, answer]) => isDeepStrictEqual(question(around), answer)) &&
      names.reclaim(claims);
    return memo.replay('sheet', unit, inputs, diagnostics, make, stillHolds);
  }

  // In the order of paths, so that a name doesn't change with who calls whom.
  const compiled = new Map<Unit, Result>();
  for (const [unit, facts] of units)
    if (needsSheet(unit, facts)) compiled.set(unit, compileUnit(unit, facts));
  return compiled;
}

function needsSheet({ stylesheet }: Unit, facts: UnitFacts): boolean {
  const hasNames = codeFilesOf(facts).some((file) => file.facts.scopedClasses.length > 0);
  return !!stylesheet || facts.styles.length > 0 || hasNames;
}
