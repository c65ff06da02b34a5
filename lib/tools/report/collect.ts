import type { Link, PassSize, ReportData, ReportFinding } from '../../../addon/report/data';
import type { Build } from '../../build';
import { allSlotsOf, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { describeStep, labelOf, pathsFrom } from '../../graph/why';
import { sharedStylesheets } from '../../parse/app';
import type { Progress } from '../../project/host';
import type { Unit } from '../../project/layout';
import { passesFor, type Pass } from '../../project/options';
import { isRule } from '../../shared/css/items';
import { printedText } from '../../shared/css/print-css';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { Memo } from '../../shared/memo';
import type { BuiltFiles } from '../../split/page/built-app';
import { sizeOf, Sizes, total } from '../../split/sizes';
import { measureBlockingCss } from '../global/blocking-css';
import { measureScripts } from './scripts';
import { sharedCauses, sharesOf } from './shares';
import { writtenCss } from './written';

/** How much of a source file an excerpt shows. */
const [MOST_LINES, MOST_COLUMNS] = [8, 160];

/**
 * Passes build on each other, so each is measured on top of those before it. But for `names`, this
 * is the order in which they run, so each measure adds only one pass to the work of the last.
 */
const ORDER: Pass[] = [
  'prune',
  'names',
  'values',
  'keyframes',
  'overrides',
  'resolve',
  'cluster',
  'order',
];

/** Builds for production, and measures what each pass saves. */
export function collect(build: Build, progress: Progress, built?: BuiltFiles): ReportData {
  const memo = new Memo();
  const { program, styling, diagnostics } = build.optimized('production', {}, memo);
  const { project } = program.app;

  const sizes = new Sizes(program, styling);
  const shares = sharesOf(program, styling);
  const { units } = project.layout;
  const indices = new Map(units.map((unit, i) => [unit, i]));

  return {
    app: project.app.modulePrefix,
    written: sizeOf(writtenCss(program)),
    shipped: sizes.whole,
    median: sizes.typical()?.median,
    summary: styling.summary,
    steps: stepsOf(build, memo, progress),
    sharedCauses: sharedCauses(program, styling),
    routes: program.graph.entries.map((entry) => ({
      ...sizes.visitTo(entry),
      reaches: linksOf(entry, program, indices),
    })),
    components: units.map((unit) => ({
      name: labelOf(unit).replace(/^component:/, ''),
      file: unit.stylesheet ?? unit.template ?? unit.scripts[0] ?? unit.path,
      bytes: Math.round(shares.get(unit) ?? 0),
    })),
    unusedRules: unusedRules(program, diagnostics),
    unreached: unreachedUnits(program),
    blocking: measureBlockingCss(program, styling, built),
    scripts: measureScripts(program, styling, built),
  };
}

function stepsOf(build: Build, memo: Memo, progress: Progress): PassSize[] {
  const { program } = build;
  const slots = allSlotsOf(program);
  const stepOf = (name: string, styling: Styling): PassSize => {
    const classes = slots.map((slot) => styling.classesOf(slot).join(' ')).filter(Boolean);
    const css = printedText(styling.whole.parts.flat(), styling.isCompact);
    return { name, ...total([sizeOf(css), sizeOf(classes.join(' '))]) };
  };
  const wanted = passesFor(program.app.project.options, 'production');
  const passes = ORDER.filter((pass) => wanted?.has(pass));
  const names = wanted ? ['printing', ...passes] : [];

  const later = names.map((name, count) => {
    progress('Measuring each pass', count, names.length);
    const switches = Object.fromEntries(
      ORDER.map((pass) => [pass, passes.slice(0, count).includes(pass)]),
    );
    return stepOf(
      name,
      build.optimized('production', { split: false, optimize: switches }, memo).styling,
    );
  });
  return [stepOf('development', build.styling), ...later];
}

function linksOf(entry: Entry, { graph }: Program, indices: ReadonlyMap<Unit, number>): Link[] {
  return Array.from(pathsFrom(entry, graph), ([unit, path]): Link => {
    const [to, how, before] = [indices.get(unit)!, describeStep(path.at(-1)!) ?? '', path.at(-2)];
    return before ? [to, how, indices.get(before.unit)!] : [to, how];
  });
}

function unusedRules(
  { app, sheets }: Program,
  diagnostics: readonly Diagnostic[],
): ReportFinding[] {
  const warned = diagnostics
    .filter(({ code }) => code === 'unused-rule')
    .map(({ source, offset, message }) => ruleAt(source, offset, message));

  // In a stylesheet that is written for many templates, unused rules get no warning.
  const shared = new Set(sharedStylesheets(app));
  const rules = sheets
    .flatMap(({ items }) => items.filter(isRule))
    .filter(({ origin, declarations }) => shared.has(origin.file) && declarations.length > 0);
  const live = new Set(
    rules.filter(({ canMatch }) => canMatch.includes(true)).map(({ origin }) => origin),
  );
  const dead = new Set(rules.map(({ origin }) => origin).filter((origin) => !live.has(origin)));
  return [
    ...warned,
    ...Array.from(dead, ({ file, offset }) =>
      ruleAt(
        app.stylesheets.get(file)!,
        offset,
        'No template uses all the styles that this rule names.',
      ),
    ),
  ];
}

function unreachedUnits({ app, graph }: Program): ReportFinding[] {
  return [...app.units]
    .filter(([unit]) => unit.kind !== 'helper' && !graph.reachable.has(unit))
    .flatMap(([unit, { template, scripts }]) => {
      const source = (template ?? scripts[0])?.source ?? app.stylesheets.get(unit.stylesheet ?? '');
      const title = unit.package ? `${unit.package.name}/${unit.name}` : unit.name;
      return source ? excerpt(source, 0, source.text.length, title) : [];
    });
}

function ruleAt(source: SourceFile, offset: number, title: string): ReportFinding {
  const end = source.text.indexOf('}', offset);
  return excerpt(source, offset, end < 0 ? offset : end + 1, title);
}

function excerpt(source: SourceFile, start: number, end: number, title: string): ReportFinding {
  const { line, column } = source.positionAt(start);
  // A minified file is one long line: show it from the place itself.
  const from = column > MOST_COLUMNS / 2 ? start : start - column + 1;
  const all = source.text
    .slice(from, end)
    .trimEnd()
    .split(/\r\n?|\n/, MOST_LINES + 1);
  const lines = all.map((text, i) =>
    i < MOST_LINES ? text.replace(new RegExp(`(?<=^.{${MOST_COLUMNS}}).+`), '…') : '…',
  );
  return { title, file: source.path, line, lines };
}
